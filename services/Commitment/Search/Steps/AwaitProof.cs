namespace Headroom.Commitment.Search.Steps;

/// <summary>Takes the proven bound into the search. Each period has whole units there, so it often lies above the LP's.</summary>
internal sealed class AwaitProof() : NamedStep("prove_bound", "proving a bound")
{
    protected override bool Applies(SearchState state) => state is { EarlyProof: not null, HasSchedule: true };

    protected override void Work(SearchState state) => state.Incumbent.RaiseBound(state.EarlyProof!.Bound);
}
