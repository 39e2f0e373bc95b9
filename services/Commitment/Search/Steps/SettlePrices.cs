namespace Headroom.Commitment.Search.Steps;

/// <summary>Generates columns until the bound has little left to gain at these prices, since better prices round better.</summary>
/// <param name="ShareOfGap">Little is this share of the gap asked for.</param>
/// <param name="LeastRounds">The master's first estimates are not to be trusted.</param>
/// <param name="MostRounds">The budget.</param>
internal sealed record SettlePrices(double ShareOfGap, int LeastRounds, int MostRounds) : IStep
{
    public void Run(SearchState state)
    {
        // Without a schedule, a rounding is more urgent than better prices.
        var rounds = 0;
        do
        {
            new GenerateColumns().Run(state);
            rounds++;
        }
        while (rounds < MostRounds && state.HasSchedule && (rounds < LeastRounds || !AreSettled(state)));
    }

    private bool AreSettled(SearchState state) => state.Estimate - state.Incumbent.Bound <= ShareOfGap * state.Incumbent.AimedGap * Math.Abs(state.Estimate);
}
