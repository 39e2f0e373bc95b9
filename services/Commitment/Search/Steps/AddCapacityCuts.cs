using Headroom.Commitment.Search.Bounds;

namespace Headroom.Commitment.Search.Steps;

/// <summary>Forbids the day's LP to cover a peak with a part of a unit.</summary>
internal sealed class AddCapacityCuts() : NamedStep("add_capacity_cuts", "tightening the relaxation")
{
    protected override bool Applies(SearchState state) => state.Relaxed is not null;

    protected override void Work(SearchState state) =>
        state.Adopt(CapacityCuts.Tighten(state.Day, state.Relaxation, state.Relaxed!, state.Incumbent, state.Searching));
}
