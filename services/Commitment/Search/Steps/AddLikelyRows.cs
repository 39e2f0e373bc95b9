namespace Headroom.Commitment.Search.Steps;

/// <summary>Gives the day's model the exact frequency limits of its largest losses. To add them after a first solve would take as long again.</summary>
internal sealed class AddLikelyRows : IStep
{
    private const double LeastShareOfLargestLoss = 0.5;

    public void Run(SearchState state)
    {
        var trips = state.Problem.Contingencies;
        var largestLossMw = trips.Select(trip => trip.MostLossMw).DefaultIfEmpty().Max();
        var large = Array.FindAll(trips, trip => trip.MostLossMw > LeastShareOfLargestLoss * largestLossMw);
        foreach (var period in state.Day.Periods)
        {
            period.Frequency?.AddRows(period.Pool.Frequency.Where(cut => !cut.IsEstimate).SelectMany(cut => large.Select(trip => (cut, trip))));
        }
    }
}
