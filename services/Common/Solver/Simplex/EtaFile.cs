using System.Numerics;
using System.Runtime.CompilerServices;

namespace Headroom.Solver.Simplex;

/// <summary>A product of matrices that each differ from the identity in one column: a triangular factor, or the updates since.</summary>
internal sealed class EtaFile
{
    // Smaller values are rounding error, and would only fill the vectors.
    public const double Negligible = 1e-13;

    private readonly SparseVectors offPivot = new();
    private (int Row, double Reciprocal)[] pivots = new (int, double)[64];

    public int Count => offPivot.Count;

    public void Clear() => offPivot.Clear();

    /// <summary>Adds an entry, other than the pivot, to the column that the next <see cref="EndColumn"/> ends.</summary>
    public void Add(int row, double value) => offPivot.Add(row, value);

    public void EndColumn(int pivotRow, double pivot)
    {
        if (Count == pivots.Length)
        {
            Array.Resize(ref pivots, 2 * Count);
        }

        pivots[Count] = (pivotRow, 1 / pivot);
        offPivot.EndVector();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddColumn(int pivotRow, double[] column)
    {
        for (var first = 0; first < column.Length; first += DenseVectors.Batch)
        {
            for (var found = DenseVectors.ProductsAbove(Negligible * Negligible, 1, column, column, first); found != 0; found &= found - 1)
            {
                var row = first + BitOperations.TrailingZeroCount(found);
                if (row != pivotRow)
                {
                    offPivot.Add(row, column[row]);
                }
            }
        }

        EndColumn(pivotRow, column[pivotRow]);
    }

    /// <summary>Solves with the columns in the order they were added, from this one on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] vector, int first = 0)
    {
        for (var column = first; column < Count; column++)
        {
            Eliminate(vector, column);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveLastFirst(double[] vector)
    {
        for (var column = Count - 1; column >= 0; column--)
        {
            Eliminate(vector, column);
        }
    }

    /// <summary>The transpose of <see cref="Solve"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveTransposed(double[] vector)
    {
        for (var column = Count - 1; column >= 0; column--)
        {
            Substitute(vector, column);
        }
    }

    /// <summary>The transpose of <see cref="SolveLastFirst"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveLastFirstTransposed(double[] vector)
    {
        for (var column = 0; column < Count; column++)
        {
            Substitute(vector, column);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Eliminate(double[] vector, int column)
    {
        var (row, reciprocal) = pivots[column];
        if (Math.Abs(vector[row]) > Negligible)
        {
            vector[row] *= reciprocal;
            offPivot.AddTo(vector, column, -vector[row]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Substitute(double[] vector, int column)
    {
        var (row, reciprocal) = pivots[column];
        vector[row] = (vector[row] - offPivot.Dot(column, vector)) * reciprocal;
    }
}
