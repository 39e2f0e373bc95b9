using Headroom.Cli.Tables;
using Headroom.Reporting;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Cli.Backtests;

/// <summary>Charts of the reserve and its breaches, by hour of the day.</summary>
internal static class HourCharts
{
    public static IEnumerable<Chart> ReserveByHour(this Case source, StudyTable hours)
    {
        string[] labels = [.. hours.Rows.Select(hours["hour"].Show)];
        var promise = new Series("Promise", labels.Select(_ => 100 * (1 - source.SecondaryReserve.Confidence)), SeriesStyle.Limit);
        Series[] breaches = [.. Lines(100, "held_breach_share", "near_breach_share", "replayed_breach_share"), promise];
        Series[] reserves = [.. Lines(1, "mean_up_mw", "mean_down_mw", "held_up_mw", "held_down_mw")];
        var axis = $"Hour ({source.TimeZone})";
        var limit = Figures.Grouped(source.SecondaryReserve.A2LimitMw);
        return
        [
            new Chart($"Intervals with |A2| over {limit} MW", axis, labels, "Share of intervals (%)", breaches),
            new Chart("Reserve sized and held", axis, labels, "Reserve (MW)", reserves),
        ];

        IEnumerable<Series> Lines(double scale, params string[] keys) => keys.Select(key => hours[key])
            .Where(column => column.Numbers.Any(double.IsFinite))
            .Select(column => new Series(column.Title, column.Numbers.Select(value => scale * value)));
    }
}
