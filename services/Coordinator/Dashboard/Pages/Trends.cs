using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>The latest secure schedule of each recent day, for one case: costs of different systems do not compare.</summary>
internal static class Trends
{
    public static Html Of(string caseName, IEnumerable<Run> publishedNewestFirst)
    {
        var days = publishedNewestFirst.Where(run => run.CaseName == caseName && run.Spec.Date.Length > 0)
            .DistinctBy(run => run.Spec.Date).OrderBy(run => run.Spec.Date, StringComparer.Ordinal).ToList();
        Series Line(string name, Func<RunFigures, bool> has, Func<RunFigures, double> value) =>
            new(name, days.Select(run => run.Figures is { } figures && has(figures) ? value(figures) : double.NaN));
        Html Draw(string title, string yTitle, int decimals, params Series[] series) =>
            new Chart(title, "Day planned", [.. days.Select(run => run.Spec.Date)], yTitle, series) { Decimals = decimals }.ToHtml();

        return days.Count == 0 ? default : Blocks.Section(
            "Trends",
            Blocks.Note($"The latest secure schedule of each day, for {caseName}."),
            Blocks.Columns(
                Draw("Cost", "Cost of the day (cost units)", 0, Line("Cost", run => run.HasCost, run => run.Cost)),
                Draw("Gap to the proven bound", "Gap (%)", 2, Line("Gap", run => run.HasGap, run => 100 * run.Gap))),
            Blocks.Columns(
                Draw(
                    "Secondary reserve", "Mean requirement (MW)", 1,
                    Line("Up", run => run.HasMeanReserveUpMw, run => run.MeanReserveUpMw),
                    Line("Down", run => run.HasMeanReserveDownMw, run => run.MeanReserveDownMw)),
                Draw(
                    "Security margin", "Limit left unused (%)", 1,
                    Line("RoCoF", run => run.HasRocofMargin, run => 100 * run.RocofMargin),
                    Line("Nadir", run => run.HasNadirMargin, run => 100 * run.NadirMargin),
                    Line("Steady state", run => run.HasSteadyMargin, run => 100 * run.SteadyMargin))));
    }
}
