using Headroom.V1;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Coordinator.Cases;

/// <summary>Days as the store names them, in ISO 8601.</summary>
internal static class Dates
{
    public static LocalDate Parse(string date) =>
        LocalDatePattern.Iso.Parse(date) is { Success: true } parsed
            ? parsed.Value
            : throw new InputException("date", $"must be a day such as 2023-05-02, not '{date}'");

    public static string Before(string date) => Plus(date, -1);

    public static string After(string date) => Plus(date, 1);

    public static DateTimeOffset Start(string date, string timeZone) =>
        DateTimeZoneProviders.Tzdb[timeZone].AtStartOfDay(Parse(date)).ToDateTimeOffset();

    public static DateTimeOffset End(string date, string timeZone) => Start(After(date), timeZone);

    public static bool IsOver(string date, string timeZone, DateTimeOffset now) => now >= End(date, timeZone);

    public static string Of(DateTimeOffset time, string timeZone) =>
        LocalDatePattern.Iso.Format(Instant.FromDateTimeOffset(time).InZone(DateTimeZoneProviders.Tzdb[timeZone]).Date);

    /// <summary>No earlier day is still under way in any time zone.</summary>
    public static string EarliestCurrent(DateTimeOffset now) =>
        LocalDatePattern.Iso.Format(LocalDate.FromDateTime(now.UtcDateTime).PlusDays(-1));

    private static string Plus(string date, int days) => LocalDatePattern.Iso.Format(Parse(date).PlusDays(days));
}
