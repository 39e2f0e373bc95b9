namespace Headroom.Commitment.Search.Steps;

/// <summary>Solves the whole day's LP. A line or frequency limit is added only once a solution breaks it.</summary>
internal sealed class SolveRelaxation() : NamedStep("solve_relaxation", "solving the relaxation")
{
    protected override void Work(SearchState state)
    {
        state.RenewRelaxation();
        state.Adopt(state.Relaxation.Relax(state.Background?.Basis, state.Searching));
    }
}
