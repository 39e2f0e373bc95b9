using System.Numerics;
using System.Runtime.CompilerServices;

namespace Headroom.Solver.Simplex;

/// <summary>
/// A model's LP as: minimise c·x with Ax + s = 0 and bounds on x and s. The variables are the model's columns, then one slack for
/// each row. Rows and columns are scaled by powers of two, so that the largest entry of each is about 1.
/// </summary>
internal sealed class StandardForm
{
    // Like units tie in the ratio test, which stalls the method. Costs are moved by about this share to part them.
    private const double PerturbationShare = 2e-8;

    // A model's value is the scaled value times this.
    private double[] scales = [];

    public int ColumnCount { get; private set; }

    public int RowCount => Rows.Count;

    public int VariableCount => ColumnCount + RowCount;

    /// <summary>Without the slacks, as <see cref="Columns"/> is.</summary>
    public SparseVectors Rows { get; } = new();

    public SparseVectors Columns { get; } = new();

    public double[] Lower { get; private set; } = [];

    public double[] Upper { get; private set; } = [];

    public double[] Cost { get; private set; } = [];

    /// <summary>The size of a usual scaled cost, by which tolerances on reduced costs go.</summary>
    public double TypicalCost { get; private set; }

    /// <param name="model">The LP.</param>
    /// <param name="unrestricted">Its columns before a search narrowed their bounds.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(LinearModel model, ReadOnlySpan<Column> unrestricted)
    {
        ColumnCount = model.Columns.Length;
        var count = ColumnCount + model.Rows.Length;
        (Lower, Upper, Cost, scales) = (new double[count], new double[count], new double[count], new double[count]);
        Equilibrate(model, unrestricted);
        Rows.Clear();
        for (var row = 0; row < model.Rows.Length; row++)
        {
            foreach (var term in model.Rows[row].Terms)
            {
                Rows.Add(term.Variable.Index, Scaled(row, term));
            }

            Rows.EndVector();
            SetRowBounds(row, model.Rows[row].Lower, model.Rows[row].Upper);
        }

        Columns.Transpose(Rows, ColumnCount);
        TypicalCost = GeometricMeanCost(model);
        for (var column = 0; column < ColumnCount; column++)
        {
            SetColumn(column, model.Columns[column]);
        }
    }

    public void SetColumn(int index, Column column)
    {
        (Lower[index], Upper[index]) = (column.Lower / scales[index], column.Upper / scales[index]);
        var cost = column.Cost * scales[index];
        // The golden ratio spreads the shares evenly. A cost is raised only where that cannot make the LP unbounded.
        var share = double.IsFinite(column.Lower) ? PerturbationShare * (1 + (index * 0.6180339887498949 % 1)) : 0;
        Cost[index] = cost + (share * TypicalCost);
    }

    public void SetRowBounds(int row, double lower, double upper)
    {
        var slack = ColumnCount + row;
        (Lower[slack], Upper[slack]) = (-upper / scales[slack], -lower / scales[slack]);
    }

    /// <returns>False if the row has no such term, so that the model must be loaded again.</returns>
    public bool TrySetCoefficient(int row, Term term) =>
        Rows.TrySet(row, term.Variable.Index, Scaled(row, term)) && Columns.TrySet(term.Variable.Index, row, Scaled(row, term));

    /// <summary>Adds a multiple of a variable's column to a vector by row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddColumnTo(double[] byRow, int variable, double factor)
    {
        if (variable < ColumnCount)
        {
            Columns.AddTo(byRow, variable, factor);
        }
        else
        {
            byRow[variable - ColumnCount] += factor;
        }
    }

    /// <summary>The rows, slacks included, summed with these weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CombineRows(double[] weights, double[] byVariable)
    {
        Array.Clear(byVariable, 0, ColumnCount);
        weights.CopyTo(byVariable, ColumnCount);
        for (var first = 0; first < weights.Length; first += DenseVectors.Batch)
        {
            for (var found = DenseVectors.ProductsAbove(EtaFile.Negligible * EtaFile.Negligible, 1, weights, weights, first); found != 0; found &= found - 1)
            {
                var row = first + BitOperations.TrailingZeroCount(found);
                Rows.AddTo(byVariable, row, weights[row]);
            }
        }
    }

    public double ModelValue(int column, double scaled) => scaled * scales[column];

    public double ModelDual(int row, double scaled) => scaled / scales[ColumnCount + row];

    private static double PowerOfTwo(double size) => size > 0 ? Math.ScaleB(1, Math.ILogB(size)) : 1;

    private double Scaled(int row, Term term) => term.Coefficient * scales[term.Variable.Index] / scales[ColumnCount + row];

    // A bounded column is measured by its range, a row by its largest such term, and any other column by what it takes to match that.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Equilibrate(LinearModel model, ReadOnlySpan<Column> unrestricted)
    {
        for (var column = 0; column < ColumnCount; column++)
        {
            var range = unrestricted[column].Upper - unrestricted[column].Lower;
            scales[column] = range > 0 && double.IsFinite(range) ? PowerOfTwo(Math.Max(range, 1)) : 0;
        }

        var largestOfColumn = new double[ColumnCount];
        for (var row = 0; row < model.Rows.Length; row++)
        {
            var largest = 0.0;
            foreach (var term in model.Rows[row].Terms)
            {
                largest = double.MaxNative(largest, Math.Abs(term.Coefficient) * double.MaxNative(scales[term.Variable.Index], 1));
            }

            var scale = scales[ColumnCount + row] = PowerOfTwo(largest);
            foreach (var term in model.Rows[row].Terms)
            {
                largestOfColumn[term.Variable.Index] = double.MaxNative(largestOfColumn[term.Variable.Index], Math.Abs(term.Coefficient) / scale);
            }
        }

        for (var column = 0; column < ColumnCount; column++)
        {
            scales[column] = scales[column] > 0 ? scales[column] : 1 / PowerOfTwo(largestOfColumn[column]);
        }
    }

    // A penalty is many times any other cost, and would swamp an arithmetic mean.
    private double GeometricMeanCost(LinearModel model)
    {
        var (exponents, count) = (0, 0);
        for (var column = 0; column < ColumnCount; column++)
        {
            if (model.Columns[column].Cost != 0)
            {
                exponents += Math.ILogB(model.Columns[column].Cost * scales[column]);
                count++;
            }
        }

        return Math.ScaleB(1, exponents / Math.Max(count, 1));
    }
}
