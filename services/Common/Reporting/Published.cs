using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>The part of a result that is shown: the look-ahead is left out.</summary>
internal static class Published
{
    public static int PublishedCount(this Day day) => day.PublishedPeriods > 0 ? day.PublishedPeriods : day.Periods.Count;

    public static IEnumerable<(int Period, T Item)> PublishedOf<T>(this Day day, IEnumerable<T> byPeriod) =>
        byPeriod.Take(day.PublishedCount()).Index();

    public static int PeriodsEnded(this Day day, DateTimeOffset now) =>
        day.Periods.Take(day.PublishedCount()).Count(period => period.Start.ToDateTimeOffset().AddMinutes(day.PeriodMinutes) <= now);

    /// <summary>Empty without a schedule.</summary>
    public static IReadOnlyList<PeriodSchedule> PublishedSchedule(this RunResult result) =>
        [.. result.Commitment?.Schedule?.Periods.Take(result.Day.PublishedCount()) ?? []];

    public static IEnumerable<TripResult> PublishedTrips(this RunResult result) =>
        result.Verification?.Trips.Where(trip => trip.Period < result.Day.PublishedCount()) ?? [];

    public static IEnumerable<BindingLimit> PublishedBindingLimits(this RunResult result) =>
        result.Commitment.BindingLimits.Where(limit => limit.Period < result.Day.PublishedCount()).OrderBy(limit => limit.Period);

    /// <summary>A result of release 0.1.0 has neither these prices nor a list of what it covers, and its zeros are not prices.</summary>
    public static bool HasFrequencyPrices(this RunResult result) => result.System.Frequency is not null
        && (result.Verification.Covered.Count > 0
            || result.Commitment.Prices.Any(prices => prices.InertiaPerMwsH != 0 || prices.ResponsePerMwPerHzH != 0));

    public static IEnumerable<(Branch Branch, LineFlows Flows)> BranchFlows(this RunResult result)
    {
        var branches = result.System?.Network?.Branches.ToDictionary(branch => branch.Id) ?? [];
        return result.Verification?.Flows.Select(flows => (branches[flows.Branch], flows)) ?? [];
    }
}
