using NodaTime;

namespace Headroom.Grid.Times;

/// <param name="OffsetS">Null for a name such as EPT, which stands for whichever offset is in force.</param>
internal sealed record ZoneAbbreviation(string Name, string HomeZone, int StandardOffsetS, int? OffsetS)
{
    public static Instant Recently { get; } = Instant.FromUtc(2020, 1, 1, 0, 0);

    /// <summary>
    /// The user's own zone if this can be a name for it (CST is also China's), or else the zone that usually bears the name.
    /// </summary>
    public DateTimeZone Zone(DateTimeZone given)
    {
        var year = given.GetZoneIntervals(Recently, Recently + Duration.FromDays(365));
        var fits = year.Any(interval => interval.StandardOffset.Seconds == StandardOffsetS
            || interval.Name.Equals(Name, StringComparison.OrdinalIgnoreCase));
        return fits ? given : DateTimeZoneProviders.Tzdb[HomeZone];
    }
}
