using Headroom.Commitment.Search.Heuristics;

namespace Headroom.Commitment.Search.Steps;

/// <summary>Rounds the day's LP, a few decisions at a time.</summary>
/// <param name="toleratedRiseShare">A fixing that raises the cost by more than this is compared with its opposite. Null for the usual share.</param>
internal sealed class DiveOnRelaxation(double? toleratedRiseShare = null) : NamedStep("dive_on_relaxation", "diving on the relaxation")
{
    /// <summary>
    /// On a large fleet one poor fixing can decide whether a dive closes the gap, and a MILP near the schedule takes minutes.
    /// So this one tolerates a tenth of the least gap that a large day is usually asked for.
    /// </summary>
    public static DiveOnRelaxation Careful { get; } = new(toleratedRiseShare: 1e-4);

    protected override bool Applies(SearchState state) => state.Relaxed is not null;

    protected override void Work(SearchState state)
    {
        var dive = new RoundingDive(state.Day, state.Relaxation, state.Searching) { ToleratedRiseShare = toleratedRiseShare };
        state.Incumbent.Offer(dive.SecureDispatch(state.Relaxed!, state.Deadline.Finishing));
    }
}
