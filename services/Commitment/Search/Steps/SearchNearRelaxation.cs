using Headroom.Commitment.Search.Heuristics;

namespace Headroom.Commitment.Search.Steps;

/// <summary>Solves a small MILP over the decisions on which the incumbent and the relaxation disagree.</summary>
internal sealed class SearchNearRelaxation() : NamedStep("search_near_relaxation", "comparing with the relaxation")
{
    protected override bool Applies(SearchState state) => state.HasSchedule && state.Fractional is not null;

    protected override void Work(SearchState state) =>
        state.Neighbourhoods.Run([Neighbourhoods.RelaxationInduced(state.Day, state.Incumbent.Dispatch!, state.Fractional!, reach: 0)]);
}
