using Headroom.Commitment.Periods;
using Headroom.Commitment.Problem;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Frequency;

/// <summary>
/// MTDP is only nearly concave, so a tangent taken far away can lie below it and forbid what is safe.
/// This asks the simulator about each nadir row that a solution leans on.
/// </summary>
internal sealed class CutValidation
{
    /// <summary>A bound gives back more than was measured, since a row may be more cautious still at a neighbouring solution.</summary>
    public const double BoundFactor = 2;

    // For each limit of the period, how far it lies below the simulator at the trips that bind.
    private readonly IEnumerable<(FrequencyCut Limit, Contingency Trip, double Mw)> shortfalls = [];

    public CutValidation(PeriodModel period, Solution solution)
    {
        var problem = period.Context.Problem;
        if (period.Frequency is not { } rows || problem.Simulator is not { } simulator || problem.Settings.NadirBound == NadirBound.Planes)
        {
            return;
        }

        var binding = rows.Rows.Concat(rows.Restatements)
            .Where(row => row.Key.Limit.Kind == LimitKind.Nadir && row.Value.Index < solution.Duals.Length && solution.Dual(row.Value) < -1e-9)
            .ToList();
        var state = new FrequencyState(period, solution);
        var mtdpMw = simulator.MtdpMw([.. binding.Select(row => state.Survivors(row.Key.Trip))]);
        Cost = binding.Select((row, index) => -solution.Dual(row.Value) * BelowMw(row.Key.Limit, index)).Sum();
        shortfalls = rows.KnownLimits.Where(limit => limit.Kind == LimitKind.Nadir)
            .SelectMany(limit => binding.Select((row, index) => (limit, row.Key.Trip, BelowMw(limit, index))).DistinctBy(entry => entry.Trip));

        double BelowMw(FrequencyCut limit, int index) => Math.Max(mtdpMw[index] - state.ToleratedMw(limit, binding[index].Key.Trip), 0);
    }

    /// <summary>The most that the LP could save if its binding rows were lifted to the simulator.</summary>
    public double Cost { get; }

    /// <summary>Lifts every tangent that lies below it, for good. What they then let through that is not safe gets a tangent of its own.</summary>
    public void Lift() => shortfalls.ToList().ForEach(shortfall => shortfall.Limit.Lift(shortfall.Trip, shortfall.Mw));
}
