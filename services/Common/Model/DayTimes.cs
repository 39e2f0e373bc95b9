using Google.Protobuf.WellKnownTypes;
using Headroom.V1;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Grid;

public static class DayTimes
{
    private static readonly OffsetDateTimePattern LocalPattern =
        OffsetDateTimePattern.CreateWithInvariantCulture("uuuu'-'MM'-'dd'T'HH':'mmo<+HH:mm>");

    public static double PeriodHours(this Day day) => day.PeriodMinutes / 60.0;

    public static DateTimeZone Zone(this Day day) => DateTimeZoneProviders.Tzdb[day.TimeZone];

    public static ZonedDateTime Local(this Day day, Timestamp time) => Instant.FromUnixTimeSeconds(time.Seconds).InZone(day.Zone());

    /// <summary>A period's start as results show it: "2023-05-02T14:00+02:00".</summary>
    public static string LocalStart(this Day day, int period) => LocalText(day.Periods[period].Start, day.Zone());

    /// <summary>Any time in that form.</summary>
    internal static string LocalText(Timestamp time, DateTimeZone zone) =>
        LocalPattern.Format(Instant.FromUnixTimeSeconds(time.Seconds).InZone(zone).ToOffsetDateTime());

    internal static Timestamp EndOf(this Day day, Index period) => new() { Seconds = day.Periods[period].Start.Seconds + (60L * day.PeriodMinutes) };
}
