using System.Runtime.CompilerServices;

namespace Headroom.Solver.Simplex;

/// <summary>
/// A sparse LU factorisation of a basis, with product-form updates. Nearly all of a period's basis is triangular, so singletons
/// are taken first, and the small nucleus that is left is eliminated column by column.
/// </summary>
internal sealed class BasisFactors(StandardForm form)
{
    // The usual threshold: a pivot may be this much smaller than its column's largest entry if its row is sparser.
    private const double PivotShare = 0.1;
    private const double LeastPivot = 1e-9;
    private const int MostUpdates = 30;
    private const int Unpivoted = -1;

    private readonly EtaFile lower = new();
    private readonly EtaFile upper = new();
    private readonly EtaFile updates = new();
    private readonly Stack<int> singletons = new();
    private readonly List<int> openRows = [];
    private readonly List<int> nucleus = [];

    // How many entries each still has among the unpivoted rows and basic columns; -1 for one that takes no further part.
    private int[] columnCounts = [];
    private int[] rowCounts = [];

    // The sum of those entries' indices, which is the index itself once one is left.
    private int[] rowIndexSums = [];
    private int[] columnIndexSums = [];
    private double[] work = [];

    /// <summary>The basic variable of each row.</summary>
    public int[] Basic { get; private set; } = [];

    public bool IsFresh => updates.Count == 0;

    public bool IsWorn => updates.Count >= MostUpdates;

    /// <summary>Factors these variables' columns. Any that depend on the others are exchanged for slacks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(Standing[] standings)
    {
        Count(standings);
        TakeColumnSingletons();
        TakeRowSingletons();
        EliminateNucleus(standings);
        foreach (var row in openRows)
        {
            if (Basic[row] == Unpivoted)
            {
                Basic[row] = form.ColumnCount + row;
                standings[Basic[row]] = Standing.Basic;
            }
        }
    }

    /// <summary>Multiplies by the basis's inverse.</summary>
    public void Solve(double[] vector)
    {
        lower.Solve(vector);
        upper.SolveLastFirst(vector);
        updates.Solve(vector);
    }

    public void SolveTransposed(double[] vector)
    {
        updates.SolveTransposed(vector);
        upper.SolveLastFirstTransposed(vector);
        lower.SolveTransposed(vector);
    }

    /// <param name="row">The row whose basic variable leaves.</param>
    /// <param name="entering">The variable that takes its place.</param>
    /// <param name="column">That variable's column, after <see cref="Solve"/>.</param>
    public void Exchange(int row, int entering, double[] column)
    {
        updates.AddColumn(row, column);
        Basic[row] = entering;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(Standing[] standings)
    {
        Reset();
        for (var row = 0; row < form.RowCount; row++)
        {
            var slack = form.ColumnCount + row;
            Basic[row] = standings[slack] == Standing.Basic ? slack : Unpivoted;
            if (Basic[row] == Unpivoted)
            {
                openRows.Add(row);
            }
        }

        for (var column = 0; column < form.ColumnCount; column++)
        {
            if (standings[column] != Standing.Basic)
            {
                continue;
            }

            nucleus.Add(column);
            foreach (var entry in form.Columns[column])
            {
                if (Basic[entry.Index] == Unpivoted)
                {
                    columnCounts[column]++;
                    rowIndexSums[column] += entry.Index;
                    rowCounts[entry.Index]++;
                    columnIndexSums[entry.Index] += column;
                }
            }
        }
    }

    private void Reset()
    {
        if (Basic.Length != form.RowCount || columnCounts.Length != form.ColumnCount)
        {
            (Basic, rowCounts, columnIndexSums, work) = (new int[form.RowCount], new int[form.RowCount], new int[form.RowCount], new double[form.RowCount]);
            (columnCounts, rowIndexSums) = (new int[form.ColumnCount], new int[form.ColumnCount]);
        }

        Array.Clear(rowCounts);
        Array.Clear(columnCounts);
        Array.Clear(rowIndexSums);
        Array.Clear(columnIndexSums);
        lower.Clear();
        upper.Clear();
        updates.Clear();
        openRows.Clear();
        nucleus.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeColumnSingletons()
    {
        foreach (var column in nucleus)
        {
            singletons.Push(column);
        }

        while (singletons.TryPop(out var column))
        {
            var row = rowIndexSums[column];
            if (columnCounts[column] != 1 || !TryPivot(row, column))
            {
                continue;
            }

            foreach (var entry in form.Rows[row])
            {
                if (columnCounts[entry.Index] > 0)
                {
                    rowIndexSums[entry.Index] -= row;
                    columnCounts[entry.Index]--;
                    singletons.Push(entry.Index);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeRowSingletons()
    {
        foreach (var row in openRows)
        {
            singletons.Push(row);
        }

        while (singletons.TryPop(out var row))
        {
            var column = columnIndexSums[row];
            if (rowCounts[row] != 1 || !TryPivot(row, column))
            {
                continue;
            }

            foreach (var entry in form.Columns[column])
            {
                if (rowCounts[entry.Index] > 0)
                {
                    columnIndexSums[entry.Index] -= column;
                    rowCounts[entry.Index]--;
                    singletons.Push(entry.Index);
                }
            }
        }
    }

    // A singleton's column needs no elimination: its entries go into the factors as they are.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPivot(int row, int column)
    {
        var pivot = 0.0;
        foreach (var entry in form.Columns[column])
        {
            pivot = entry.Index == row ? entry.Value : pivot;
        }

        if (Math.Abs(pivot) < LeastPivot)
        {
            return false;
        }

        foreach (var entry in form.Columns[column])
        {
            Record(entry.Index, entry.Value, row, pivot);
        }

        EndPivot(row, column, pivot, hasLower: columnCounts[column] > 1);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EliminateNucleus(Standing[] standings)
    {
        nucleus.RemoveAll(column => columnCounts[column] < 0);
        nucleus.Sort((first, second) => (columnCounts[first], first).CompareTo((columnCounts[second], second)));
        openRows.RemoveAll(row => Basic[row] != Unpivoted);
        var firstLower = lower.Count;
        foreach (var column in nucleus)
        {
            form.Columns.AddTo(work, column, 1);
            lower.Solve(work, firstLower);
            var row = PivotRow();
            if (row == Unpivoted)
            {
                standings[column] = Standing.AtLower;
                Array.Clear(work);
                continue;
            }

            var pivot = work[row];
            foreach (var other in openRows)
            {
                Move(other, row, pivot);
            }

            foreach (var entry in form.Columns[column])
            {
                Move(entry.Index, row, pivot);
            }

            EndPivot(row, column, pivot, hasLower: true);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PivotRow()
    {
        var largest = 0.0;
        foreach (var row in openRows)
        {
            largest = Basic[row] == Unpivoted ? double.MaxNative(largest, Math.Abs(work[row])) : largest;
        }

        var (best, least) = (Unpivoted, Math.Max(PivotShare * largest, LeastPivot));
        foreach (var row in openRows)
        {
            if (Math.Abs(work[row]) >= least && Basic[row] == Unpivoted && (best == Unpivoted || rowCounts[row] < rowCounts[best]))
            {
                best = row;
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(int row, int pivotRow, double pivot)
    {
        if (Math.Abs(work[row]) > EtaFile.Negligible)
        {
            Record(row, work[row], pivotRow, pivot);
        }

        work[row] = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Record(int row, double value, int pivotRow, double pivot)
    {
        if (Basic[row] != Unpivoted)
        {
            upper.Add(row, value);
        }
        else if (row != pivotRow)
        {
            lower.Add(row, value / pivot);
        }
    }

    private void EndPivot(int row, int column, double pivot, bool hasLower)
    {
        upper.EndColumn(row, pivot);
        if (hasLower)
        {
            lower.EndColumn(row, 1);
        }

        (Basic[row], rowCounts[row], columnCounts[column]) = (column, -1, -1);
    }
}
