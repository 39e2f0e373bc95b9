using System.Text;
using Headroom.Reporting;
using Headroom.Reporting.Components;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Cli.Studies;

/// <summary>A study's report.html, and its charts by day.</summary>
internal static class StudyReport
{
    public static byte[] Render(Study study) => Encoding.UTF8.GetBytes(Rendering.View<StudyPage, Study>(study).ToHtmlString());

    public static Chart ByDay(this Study study, string title, string axis, Func<StudyRun, double?> measure)
    {
        var models = study.Runs.GroupBy(run => run.Model)
            .Select(model => new Series($"Model {model.Key.Name}", model.Select(run => measure(run) ?? double.NaN), SeriesStyle.Bar));
        return new Chart(title, "Day", [.. study.Runs.Select(run => run.Date).Distinct()], axis, [.. models]) { Decimals = 0 };
    }
}
