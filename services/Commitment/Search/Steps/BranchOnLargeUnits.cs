namespace Headroom.Commitment.Search.Steps;

/// <summary>Decides the units on which most money rests by branch and bound, and rounds the rest.</summary>
/// <param name="mostSolves">The budget.</param>
internal sealed class BranchOnLargeUnits(int mostSolves) : NamedStep("branch_on_large_units", "branching on the large units")
{
    protected override bool Applies(SearchState state) => state.Relaxed is not null;

    protected override void Work(SearchState state) => state.Tree.Grow(mostSolves);
}
