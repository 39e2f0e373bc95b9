using System.Numerics;
using System.Runtime.CompilerServices;

namespace Headroom.Solver.Simplex;

/// <summary>Chooses the row that leaves the basis: the one whose violation is largest beside an estimate of its edge's length.</summary>
internal sealed class DevexPricing
{
    public const int None = -1;

    private double[] weights = [];

    public void Reset(int rowCount)
    {
        weights = weights.Length == rowCount ? weights : new double[rowCount];
        Array.Fill(weights, 1);
    }

    /// <returns><see cref="None"/> if every basic value is within its bounds.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int LeavingRow(double[] values, double[] lower, double[] upper)
    {
        var (best, bestScore, width) = (None, 0.0, Vector<double>.Count);
        for (var first = 0; first < values.Length; first += width)
        {
            // Most rows cannot be the best, and are passed over several at a time.
            if (first + width <= values.Length)
            {
                var value = new Vector<double>(values, first);
                var violations = Vector.MaxNative(new Vector<double>(lower, first) - value, value - new Vector<double>(upper, first));
                if (Vector.LessThanOrEqualAll(violations * Vector.Abs(violations), bestScore * new Vector<double>(weights, first)))
                {
                    continue;
                }
            }

            for (var row = first; row < Math.Min(first + width, values.Length); row++)
            {
                var violation = double.MaxNative(lower[row] - values[row], values[row] - upper[row]);
                if (violation > DualSimplex.PrimalTolerance && violation * violation > bestScore * weights[row])
                {
                    (best, bestScore) = (row, violation * violation / weights[row]);
                }
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(int leavingRow, double[] pivotColumn)
    {
        var weight = weights[leavingRow] / (pivotColumn[leavingRow] * pivotColumn[leavingRow]);
        var row = 0;
        for (; row <= weights.Length - Vector<double>.Count; row += Vector<double>.Count)
        {
            var entries = new Vector<double>(pivotColumn, row);
            Vector.MaxNative(new Vector<double>(weights, row), weight * (entries * entries)).CopyTo(weights, row);
        }

        for (; row < weights.Length; row++)
        {
            weights[row] = Math.Max(weights[row], weight * (pivotColumn[row] * pivotColumn[row]));
        }

        weights[leavingRow] = Math.Max(weight, 1);
    }
}
