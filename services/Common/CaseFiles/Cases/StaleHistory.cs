using Headroom.Grid.Quality;
using NodaTime;
using NodaTime.Text;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Cases;

/// <summary>Finds the series of a history that end long before the day to plan, as when an export has stopped.</summary>
internal static class StaleHistory
{
    private const int FreshDays = 7;

    /// <param name="date">Null: the last day of the forecast.</param>
    public static IEnumerable<string> Warnings(CaseInspection inspection, LocalDate? date)
    {
        var zone = DateTimeZoneProviders.Tzdb[inspection.Case.TimeZone];
        var day = date ?? Instant.FromUnixTimeSeconds(inspection.Case.Forecast.StartUnixS[^1]).InZone(zone).Date;
        var start = zone.AtStartOfDay(day).ToInstant();
        var which = LocalDatePattern.Iso.Format(day) + (date is null ? ", the last day of the forecast" : "");

        // A run uses nothing from its own day on, so a gap that reaches the day counts as an end.
        Instant End(SeriesQuality series) =>
            series.Gaps.FirstOrDefault(gap => gap.Start < start && gap.End >= start)?.Start ?? series.Span!.End;
        return inspection.Series
            .Where(series => series is { Set: "history", Span: not null })
            .GroupBy(series => (series.Files, AgeDays: (start - End(series)).Days), series => series.Name)
            .Where(alike => alike.Key.AgeDays > FreshDays)
            .Select(alike => $"{alike.Key.Files}, column {List(alike)}: the history is stale; "
                + $"it ends {Count(alike.Key.AgeDays, "day")} before {which}");
    }
}
