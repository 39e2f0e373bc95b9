using Headroom.Commitment.Problem;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Periods;

/// <summary>
/// MTDP is only nearly concave, so a tangent taken far away can lie below it and forbid what is safe.
/// This asks the simulator about each nadir row that a solution leans on.
/// </summary>
internal static class Caution
{
    /// <summary>A bound gives back more than was measured, since a row may be more cautious still at a neighbouring solution.</summary>
    public const double BoundFactor = 2;

    /// <summary>The binding rows that tolerate less than the simulator does, and by how much.</summary>
    public static List<(Row Row, double Mw)> Rows(PeriodModel period, Solution solution)
    {
        var problem = period.Context.Problem;
        if (period.Frequency is not { } rows || problem.Simulator is not { } simulator || problem.Settings.NadirBound == NadirBound.Planes)
        {
            return [];
        }

        var binding = rows.Rows.Concat(rows.Restatements)
            .Where(row => row.Key.Limit.Kind == LimitKind.Nadir && row.Value.Index < solution.Duals.Length && solution.Dual(row.Value) < -1e-9)
            .ToList();
        var state = new FrequencyState(period, solution);
        var mtdpMw = simulator.MtdpMw([.. binding.Select(row => state.Survivors(row.Key.Trip))]);
        return [.. binding.Select((row, index) => (row.Value, Mw: mtdpMw[index] - state.ToleratedMw(row.Key.Limit, row.Key.Trip))).Where(row => row.Mw > 0)];
    }

    /// <summary>The most that the LP could save if those rows were raised to the simulator.</summary>
    public static double Cost(PeriodModel period, Solution solution) => Rows(period, solution).Sum(row => -solution.Dual(row.Row) * row.Mw);
}
