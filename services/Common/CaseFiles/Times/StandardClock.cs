using NodaTime;

namespace Headroom.Grid.Times;

/// <summary>A zone's standard time, and whether a file's times keep to it or follow the clocks.</summary>
internal static class StandardClock
{
    private const long HourS = 3600;

    /// <summary>The offset in winter, within half a year of the given time.</summary>
    public static Offset OffsetOf(DateTimeZone zone, Instant around) =>
        zone.GetZoneIntervals(around - Duration.FromDays(183), around + Duration.FromDays(183)).Min(interval => interval.WallOffset);

    /// <summary>Whether the times lack the hour that the zone's clocks skip, or have the hour that they repeat twice.</summary>
    /// <param name="localTimesS">Seconds since 1970 on the file's clock.</param>
    public static bool FollowsChanges(DateTimeZone zone, List<long> localTimesS, long stepS)
    {
        var (first, last) = (Instant.FromUnixTimeSeconds(localTimesS.Min()), Instant.FromUnixTimeSeconds(localTimesS.Max()));
        return zone.GetZoneIntervals(first - Duration.FromDays(1), last + Duration.FromDays(1)).Skip(1).Any(interval =>
        {
            var changeS = interval.Start.ToUnixTimeSeconds() + interval.WallOffset.Seconds;
            var near = localTimesS.Where(timeS => Math.Abs(timeS - changeS) <= 3 * HourS)
                .CountBy(timeS => timeS)
                .OrderBy(time => time.Key)
                .ToList();
            var goesForward = interval.WallOffset > zone.GetUtcOffset(interval.Start - Duration.Epsilon);
            return goesForward
                ? near.Zip(near.Skip(1)).Any(pair => pair.Second.Key - pair.First.Key == stepS + HourS)
                : near.Count > 0 && near.Max(time => time.Value) == 2 * near.Min(time => time.Value);
        });
    }
}
