using Headroom.V1;

namespace Headroom.Commitment.Problem;

/// <summary>A day of short periods as a cautious day of hours, whose commitment is likely to suit the short periods too.</summary>
internal static class HourlyDay
{
    public static int PeriodsPerHour(Day day) => Math.Max(60 / day.PeriodMinutes, 1);

    public static CommitmentRequest Of(CommitmentProblem problem)
    {
        var perHour = PeriodsPerHour(problem.Day);
        int[][] hours = [.. Enumerable.Range(0, problem.PeriodCount).Chunk(perHour)];
        int[] peaks = [.. hours.Select(hour => hour.MaxBy(t => problem.DemandMw(t) - problem.ReachBesideUnits(t).MostMw))];

        var request = new CommitmentRequest(problem.Request) { PreviousSchedule = null, ChangeCost = 0 };
        request.Day.PeriodMinutes *= perHour;
        request.Day.PublishedPeriods = (problem.Day.PublishedPeriods + perHour - 1) / perHour;
        request.Day.Periods.Clear();
        request.Day.Periods.AddRange(hours.Zip(peaks, (hour, peak) => WithLeastAvailable(problem.Day, hour, peak)));
        request.Reserve = problem.Request.Reserve is { } reserve ? new ReserveResult { Periods = { peaks.Select(peak => reserve.Periods[peak]) } } : null;

        // A unit that starts or stops on the hour has only one short period's ramp in which to do so.
        foreach (var (unit, generator) in problem.Units.Zip(request.System.Generators))
        {
            generator.StartupLimitMw = generator.MinMw + unit.StartRoomMw;
            generator.ShutdownLimitMw = generator.MinMw + unit.StopRoomMw;
        }

        return request;
    }

    private static Period WithLeastAvailable(Day day, int[] hour, int peak)
    {
        var period = day.Periods[peak].Clone();
        for (var unit = 0; unit < period.GeneratorAvailableMw.Count; unit++)
        {
            period.GeneratorAvailableMw[unit] = hour.Select(t => day.Periods[t].GeneratorAvailableMw).Where(listed => listed.Count > 0).Min(listed => listed[unit]);
        }

        return period;
    }
}
