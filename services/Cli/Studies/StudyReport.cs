using System.Text;
using Headroom.Reporting;
using Headroom.Reporting.Components;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Cli.Studies;

/// <summary>A study's report.html, and its counterparts of the paper's Figures 4 to 6.</summary>
internal static class StudyReport
{
    public static byte[] Render(Study study) => Encoding.UTF8.GetBytes(Rendering.View<StudyPage, Study>(study).ToHtmlString());

    public static Chart ByDay(this Study study, string title, string axis, Func<StudyRun, double?> measure)
    {
        var models = study.Runs.GroupBy(run => run.Model)
            .Select(model => new Series($"Model {model.Key.Name}", model.Select(run => measure(run) ?? double.NaN), SeriesStyle.Bar));
        return new Chart(title, "Day", [.. study.Runs.Select(run => run.Date).Distinct()], axis, [.. models]) { Decimals = 0 };
    }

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
