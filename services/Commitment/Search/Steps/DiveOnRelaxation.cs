using Headroom.Commitment.Search.Heuristics;

namespace Headroom.Commitment.Search.Steps;

/// <summary>Rounds the day's LP, a few decisions at a time.</summary>
internal sealed class DiveOnRelaxation() : NamedStep("dive_on_relaxation", "diving on the relaxation")
{
    protected override bool Applies(SearchState state) => state.Relaxed is not null;

    protected override void Work(SearchState state) =>
        state.Incumbent.Offer(new RoundingDive(state.Day, state.Relaxation, state.Searching).SecureDispatch(state.Relaxed!, state.Deadline.Finishing));
}
