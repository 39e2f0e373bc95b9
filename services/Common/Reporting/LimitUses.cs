using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>The frequency and line limits of a verified schedule. Every view of its margins starts from this list, so that they agree.</summary>
internal static class LimitUses
{
    public const string Lines = "Lines";
    public const string LinesAfterTrip = "Lines after a trip";

    /// <summary>The limits that the schedule is held to, in the published periods, kind by kind.</summary>
    public static IEnumerable<LimitUse> Held(RunResult result) =>
        OfFrequency(result).Concat(OfLines(result)).Concat(HoldsFlowsAfterTrips(result) ? OfFlowsAfterTrips(result) : []);

    /// <summary>The flows after trips against the lines' own ratings, where the case does not limit them.</summary>
    public static IEnumerable<LimitUse> OnlyReported(RunResult result) => HoldsFlowsAfterTrips(result) ? [] : OfFlowsAfterTrips(result);

    /// <param name="periods">Of the published day, such as <c>14..</c> for what is left of it.</param>
    /// <returns>The least margin, and the earliest of equals. Null where those periods have no verified limit.</returns>
    public static LimitUse? Tightest(RunResult result, Range periods)
    {
        var count = result.Day?.PublishedCount() ?? 0;
        var (first, end) = (periods.Start.GetOffset(count), periods.End.GetOffset(count));
        return Held(result).Where(use => use.Period >= first && use.Period < end).MinBy(use => (use.Margin, use.Period));
    }

    /// <summary>Such as "Nadir: 0.498 of 0.500 Hz, when G5 trips at 14:00".</summary>
    public static string Describe(this LimitUse use, Day day) =>
        $"{use.Name}: {use.Against}{(use.Loss is null ? "" : $", when {use.Loss} trips")} at {day.Clock(use.Period)}";

    public static LimitUse AsUse(this LimitMargin margin) =>
        new(margin.Measure.Title, margin.Trip.Period, margin.Trip.Name(), Line: null, margin.Value, margin.Limit, margin.Measure.Unit);

    public static bool HoldsFlowsAfterTrips(RunResult result) => result.System?.Network is { HasGeneratorOutageRatingFactor: true };

    private static IEnumerable<LimitUse> OfFrequency(RunResult result) => result.System?.Frequency is not { } limits
        ? []
        : from measure in FrequencyMeasure.All
          from trip in result.PublishedTrips()
          select measure.MarginOf(trip, limits).AsUse();

    private static IEnumerable<LimitUse> OfLines(RunResult result) =>
        from line in result.BranchFlows()
        where line.Branch.RatingMw > 0
        from flow in result.Day.PublishedOf(line.Flows.FlowMw)
        select new LimitUse(Lines, flow.Period, Loss: null, line.Branch.Id, Math.Abs(flow.Item), line.Branch.RatingMw, "MW");

    // Verification names only the most loaded line of each trip.
    private static IEnumerable<LimitUse> OfFlowsAfterTrips(RunResult result)
    {
        var limitPercent = 100 * (HoldsFlowsAfterTrips(result) ? result.System.Network.GeneratorOutageRatingFactor : 1);
        return from trip in result.PublishedTrips()
               where trip.HasWorstLoading
               select new LimitUse(LinesAfterTrip, trip.Period, trip.Name(), trip.WorstBranch, 100 * trip.WorstLoading, limitPercent, "% of its rating");
    }
}
