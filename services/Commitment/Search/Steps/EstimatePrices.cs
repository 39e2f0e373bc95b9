using Headroom.Commitment.Search.Heuristics;

namespace Headroom.Commitment.Search.Steps;

/// <summary>
/// Moves the prices by rounds that seek plans and no bound. From prices of 0 that takes many rounds, and a bound at any but
/// the last prices would be wasted work.
/// </summary>
/// <param name="shareOfGap">Prices are settled once they have only this share of the gap asked for left to gain.</param>
/// <param name="mostRounds">The budget.</param>
internal sealed class EstimatePrices(double shareOfGap, int mostRounds) : NamedStep("estimate_prices", "estimating the periods' prices")
{
    protected override bool Applies(SearchState state) => state.HasSchedule;

    protected override void Work(SearchState state)
    {
        var periods = state.Periods!;
        for (var round = 0; round < mostRounds && periods.QuickRound(state.Searching) is { } master; round++)
        {
            (state.Estimate, state.Fractional) = (master.Estimate, FractionalCommitment.Of(periods, master));
            if (round > 0 && master.Estimate - periods.HopedBound <= shareOfGap * state.Incumbent.AimedGap * Math.Abs(master.Estimate))
            {
                return;
            }
        }
    }
}
