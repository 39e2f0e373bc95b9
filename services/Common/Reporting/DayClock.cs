using System.Globalization;
using Headroom.Grid;
using Headroom.V1;
using NodaTime;

namespace Headroom.Reporting;

/// <summary>Short local times that stay distinct on the day that the clocks go back, and in the look-ahead.</summary>
public static class DayClock
{
    /// <summary>"14:00"; "02:00+01:00" in a repeated hour; "03:00 (3 May)" beyond the day.</summary>
    public static string Clock(this Day day, int period) => Label(day, Start(day, period));

    public static string ClockAtEnd(this Day day, int period) =>
        period == day.PublishedCount() - 1 && End(day, period).TimeOfDay == LocalTime.Midnight ? "24:00" : Label(day, End(day, period));

    private static ZonedDateTime Start(Day day, int period) => day.Local(day.Periods[period].Start);

    private static ZonedDateTime End(Day day, int period) => Start(day, period).PlusMinutes(day.PeriodMinutes);

    private static string Label(Day day, ZonedDateTime time)
    {
        var repeated = time.Zone.MapLocal(time.LocalDateTime).Count > 1;
        var date = time.Date == Start(day, 0).Date ? "" : "' ('d MMM')'";
        return time.ToString($"HH':'mm{(repeated ? "o<+HH:mm>" : "")}{date}", CultureInfo.InvariantCulture);
    }
}
