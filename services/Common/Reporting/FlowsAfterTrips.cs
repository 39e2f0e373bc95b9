using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>The most loaded branch once primary response has settled after a trip.</summary>
/// <param name="WorstByPeriod">One for each published period; null where no trip has a flow.</param>
/// <param name="RatingFactor">The multiple of its rating to which a branch is held. Null: these flows are only reported.</param>
internal sealed record FlowsAfterTrips(Day Day, IReadOnlyList<TripResult?> WorstByPeriod, double? RatingFactor)
{
    // Schedules are rounded, so a flow that is held at its rating can lie a hair above it.
    private const double RoundedRating = 1.0005;

    public TripResult Worst => WorstByPeriod.OfType<TripResult>().MaxBy(trip => trip.WorstLoading)!;

    public IReadOnlyList<int> PeriodsOverRating => [.. WorstByPeriod.OfType<TripResult>().Where(IsOverRating).Select(trip => trip.Period)];

    /// <summary>Such as "8-9 at 104.0 % of its rating, when G5 trips at 14:00".</summary>
    public string Description =>
        $"{Worst.WorstBranch} at {Figures.Percent(Worst.WorstLoading)} of its rating, when {Worst.Tripped} trips at {Day.Clock(Worst.Period)}";

    /// <summary>Null while every flow is within its rating.</summary>
    public string? Warning => PeriodsOverRating is [_, ..] periods
        ? $"A trip loads a line above its rating in {Explanations.Periods(periods, Day)}. The worst is {Description}. {Rule}"
        : null;

    private string Rule => RatingFactor is { } factor
        ? $"generator_outage_rating_factor allows {Figures.Percent(factor)}."
        : "The verdict does not cover these flows.";

    /// <summary>Null where no branch has a rating, or the result holds no such flows.</summary>
    public static FlowsAfterTrips? Of(RunResult result)
    {
        var trips = result.PublishedTrips().Where(trip => trip.HasWorstLoading).ToLookup(trip => trip.Period);
        if (trips.Count == 0)
        {
            return null;
        }

        var worst = Enumerable.Range(0, result.Day.PublishedCount()).Select(t => trips[t].MaxBy(trip => trip.WorstLoading));
        var network = result.System.Network;
        return new(result.Day, [.. worst], network is { HasGeneratorOutageRatingFactor: true } ? network.GeneratorOutageRatingFactor : null);
    }

    public static bool IsOverRating(TripResult trip) => IsOverRating(trip.WorstLoading);

    public static bool IsOverRating(double loading) => loading > RoundedRating;
}
