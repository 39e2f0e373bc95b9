namespace Headroom.Commitment.Search.Steps;

/// <summary>Searches near the incumbent until the gap is narrow, or a whole pass over the day has gained little.</summary>
/// <param name="Gap">The solver's search of the whole day closes a gap this small sooner than neighbourhoods do.</param>
internal sealed record NarrowGap(double Gap) : IStep
{
    public void Run(SearchState state)
    {
        var passes = new StallCount(discount: 1, mostStalls: 1);
        for (var pass = 0; IsWide(state) && !passes.IsSpent; pass++)
        {
            var gapBefore = state.Incumbent.GapCost;
            foreach (var step in SearchNeighbourhoods.Pass(state, pass).TakeWhile(_ => IsWide(state)))
            {
                step.Run(state);
            }

            passes.Record(gapBefore, state.Incumbent.GapCost);
        }
    }

    private bool IsWide(SearchState state) => !state.IsDone && state.HasSchedule && state.Incumbent.GapCost >= Gap * Math.Abs(state.Incumbent.Cost);
}
