using Cronos;
using NodaTime;

namespace Headroom.Coordinator.Daily;

/// <summary>
/// When each day's run starts. A local time that the clocks skip is moved on by the length of the gap, and one that
/// they repeat counts the first time. Only the first of a day's cron times counts.
/// </summary>
internal sealed class DailyTimetable(CronExpression cron, DateTimeZone zone, int daysAhead)
{
    private const int LongestGapDays = 366;

    /// <summary>The latest start that is not in the future.</summary>
    public DailyStart? Latest(Instant now) => Starts(now, direction: -1).FirstOrDefault(start => start.At <= now);

    public DailyStart? Next(Instant now) => Starts(now, direction: 1).FirstOrDefault(start => start.At > now);

    // The search begins a day on the other side, as a skipped hour can push a start past midnight.
    private IEnumerable<DailyStart> Starts(Instant now, int direction) =>
        Enumerable.Range(-1, LongestGapDays + 2)
            .Select(days => StartOn(now.InZone(zone).Date.PlusDays(direction * days))).OfType<DailyStart>();

    private DailyStart? StartOn(LocalDate day)
    {
        // Cronos is given the wall clock as if it were UTC, so that the time zone's rules come from one database only.
        var midnight = DateTime.SpecifyKind(day.ToDateTimeUnspecified(), DateTimeKind.Utc);
        return cron.GetNextOccurrence(midnight, inclusive: true) is { } time && time.Date == midnight
            ? new DailyStart(LocalDateTime.FromDateTime(time).InZoneLeniently(zone).ToInstant(), day.PlusDays(daysAhead))
            : null;
    }
}

/// <param name="Date">The day that the run plans.</param>
internal sealed record DailyStart(Instant At, LocalDate Date);
