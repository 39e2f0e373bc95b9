using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>Charts over a day's published periods.</summary>
internal static class DayCharts
{
    public static IReadOnlyList<string> Clocks(this Day day) => [.. Enumerable.Range(0, day.PublishedCount()).Select(day.Clock)];

    /// <summary>Values beyond the published periods are left out.</summary>
    public static Chart Chart(this Day day, string title, string yTitle, params IEnumerable<Series> series) => new(
        title, $"Local time ({day.TimeZone})", day.Clocks(), yTitle,
        [.. series.Select(each => each with { Values = each.Values.Take(day.PublishedCount()) })]);
}
