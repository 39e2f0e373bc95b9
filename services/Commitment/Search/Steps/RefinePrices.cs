namespace Headroom.Commitment.Search.Steps;

/// <summary>Gives the large units prices of their own, which round to a slightly cheaper schedule, and settles those.</summary>
/// <param name="MostSolves">The budget. A day whose periods have already taken this many LPs is better served by a dive.</param>
/// <param name="Settling">Of the new prices.</param>
internal sealed record RefinePrices(int MostSolves, SettlePrices Settling) : IStep
{
    public void Run(SearchState state)
    {
        var isAffordable = state.Pricers.All.Sum(pricer => pricer.Solves) < MostSolves;
        if (!state.IsDone && state.HasSchedule && isAffordable && state.Periods!.Refine(state.Searching))
        {
            Settling.Run(state);
        }
    }
}
