using Headroom.Commitment.Relaxations;
using Headroom.Commitment.Search.Heuristics;

namespace Headroom.Commitment.Search.Steps;

/// <summary>
/// Rounds the day's LP again, and looks at the other side of far more fixings. On a large fleet one poor fixing can decide whether
/// a dive closes the gap, and a MILP near the schedule takes minutes.
/// </summary>
internal sealed class DiveCarefully() : NamedStep("dive_carefully", "diving again, with more care")
{
    // A tenth of the least gap that a large day is usually asked for.
    private const double ToleratedRiseShare = 1e-4;

    protected override bool Applies(SearchState state) => state.Background?.Basis is not null;

    protected override void Work(SearchState state)
    {
        using var relaxation = new DayRelaxation(state.Day);
        var dive = new RoundingDive(state.Day, relaxation, state.Searching) { ToleratedRiseShare = ToleratedRiseShare };
        state.Incumbent.Offer(dive.SecureDispatch(relaxation.Relax(state.Background!.Basis, state.Searching), state.Deadline.Finishing));
    }
}
