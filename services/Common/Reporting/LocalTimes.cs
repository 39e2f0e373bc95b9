using System.Globalization;
using Google.Protobuf.WellKnownTypes;
using NodaTime;

namespace Headroom.Reporting;

/// <summary>When something happened, in a case's time zone. A run whose case could not be read has none, and gets UTC.</summary>
internal static class LocalTimes
{
    public static DateTimeZone Zone(string? id) => DateTimeZoneProviders.Tzdb.GetZoneOrNull(id ?? "") ?? DateTimeZone.Utc;

    /// <summary>Such as "2023-05-01 14:00 CEST".</summary>
    public static string Of(Timestamp? time, string? zone) => time is null
        ? "–"
        : Instant.FromUnixTimeSeconds(time.Seconds).InZone(Zone(zone)).ToString("uuuu'-'MM'-'dd HH':'mm x", CultureInfo.InvariantCulture);
}
