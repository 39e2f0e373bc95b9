using System.Numerics;
using System.Runtime.CompilerServices;

namespace Headroom.Solver.Simplex;

/// <summary>
/// Chooses the variable that enters the basis. It passes over those that can flip to their other bound instead (the long-step rule),
/// and among near ties takes the largest pivot (Harris).
/// </summary>
internal sealed class RatioTest(StandardForm form)
{
    public const int None = -1;

    private const double LeastPivot = 1e-9;

    private Candidate[] candidates = [];

    /// <summary>The variables passed over by the last choice.</summary>
    public List<int> Flips { get; } = [];

    /// <param name="pivotRow">The leaving variable's row of the tableau.</param>
    /// <param name="excess">How far that variable lies above its upper bound, or, if negative, below its lower one.</param>
    /// <param name="directions">For each variable: 1 if it can rise, -1 if it can fall, 0 if it is basic or fixed.</param>
    /// <param name="reducedCosts">For each variable.</param>
    /// <param name="tolerance">How far a reduced cost may take the wrong sign.</param>
    /// <returns><see cref="None"/> if no change of the others can bring the leaving variable within its bounds.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Choose(double[] pivotRow, double excess, double[] directions, double[] reducedCosts, double tolerance)
    {
        var left = Collect(pivotRow, Math.Sign(excess), directions, reducedCosts);
        var slope = Math.Abs(excess);
        Flips.Clear();
        while (!left.IsEmpty)
        {
            var longestStep = double.PositiveInfinity;
            foreach (var candidate in left)
            {
                longestStep = double.MinNative(longestStep, candidate.Step + (tolerance / candidate.Pivot));
            }

            var (flipsBefore, kept, best) = (Flips.Count, 0, default(Candidate));
            foreach (var candidate in left)
            {
                if (candidate.Step > longestStep)
                {
                    left[kept++] = candidate;
                    continue;
                }

                slope -= candidate.Pivot * (form.Upper[candidate.Variable] - form.Lower[candidate.Variable]);
                best = candidate.Pivot > best.Pivot ? candidate : best;
                Flips.Add(candidate.Variable);
            }

            if (slope <= DualSimplex.PrimalTolerance)
            {
                Flips.RemoveRange(flipsBefore, Flips.Count - flipsBefore);
                return best.Variable;
            }

            left = left[..kept];
        }

        return None;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<Candidate> Collect(double[] pivotRow, double sign, double[] directions, double[] reducedCosts)
    {
        candidates = candidates.Length >= pivotRow.Length ? candidates : new Candidate[2 * pivotRow.Length];
        var count = 0;
        for (var first = 0; first < pivotRow.Length; first += DenseVectors.Batch)
        {
            for (var found = DenseVectors.ProductsAbove(LeastPivot, sign, directions, pivotRow, first); found != 0; found &= found - 1)
            {
                var variable = first + BitOperations.TrailingZeroCount(found);
                var pivot = Math.Abs(pivotRow[variable]);
                candidates[count++] = new Candidate(variable, pivot, double.MaxNative(directions[variable] * reducedCosts[variable], 0) / pivot);
            }
        }

        return candidates.AsSpan(0, count);
    }

    /// <param name="Variable">One that moves the leaving variable towards its bound.</param>
    /// <param name="Pivot">The size of its entry in the row.</param>
    /// <param name="Step">The dual step at which its reduced cost changes sign.</param>
    private readonly record struct Candidate(int Variable, double Pivot, double Step);
}
