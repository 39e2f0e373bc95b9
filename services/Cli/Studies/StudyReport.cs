using Headroom.Reporting;
using Headroom.Reporting.Pages;

namespace Headroom.Cli.Studies;

/// <summary>A study's report.html: its tables, and the counterparts of the paper's Figures 4 to 6.</summary>
internal static class StudyReport
{
    public static byte[] Render(Study study) => ReportPage.Render(
        $"Study of {study.Source.Name}, {study.Runs[0].Date} to {study.Runs[^1].Date}",
        study.Faults.Count > 0 ? Blocks.Banner(Tone.Bad, "Some runs did not end as they should.", Blocks.List(study.Faults)) : default,
        Html.Join(study.Notes.Select(Blocks.Note)),
        Blocks.Section(
            "Models",
            Blocks.List([.. StudyModel.All.Select(model => $"Model {model.Name}: {model.Description}.")]),
            Blocks.Note("Each model is bound by its own planes, so each gap is to the optimum of that model."),
            ModelsSideBySide(study.Models)),
        Blocks.Section(
            "Cost",
            Blocks.Note("A day without a secure schedule leaves a gap."),
            ByDay(study, "Total cost", "Cost a day", run => run.Cost?.Total),
            ByDay(study, "Total cost beyond model A's", "Cost a day", run => run.Cost?.Total - FirstOfItsDay(study, run).Cost?.Total),
            Blocks.Columns(
                ByDay(study, "Reserve cost", "Cost a day", run => run.ReserveCost),
                ByDay(study, "Primary reserve cost", "Cost a day", run => run.Cost?.PrimaryReserve))),
        Blocks.Section("Secondary reserve", Reserve(study), study.Copulas?.ToHtml() ?? default),
        Blocks.Section(
            "Runs",
            ByDay(study, "Solve time", "Commitment stage (s)", run => run.SolveSeconds),
            Blocks.Details("Every run", study.EveryRun.ToHtml()),
            Blocks.Details("Warnings", Blocks.List(study.Warnings))));

    private static StudyRun FirstOfItsDay(Study study, StudyRun run) => study.Runs.First(other => other.Date == run.Date);

    private static Html ModelsSideBySide(StudyTable models)
    {
        var lines = models.Transposed();
        return Blocks.Table(models.Caption, lines[0], lines.Skip(1).Select(line => (Html[])[.. line]));
    }

    private static Html ByDay(Study study, string title, string axis, Func<StudyRun, double?> measure)
    {
        var models = study.Runs.GroupBy(run => run.Model)
            .Select(model => new Series($"Model {model.Key.Name}", model.Select(run => measure(run) ?? double.NaN), SeriesStyle.Bar));
        return new Chart(title, "Day", [.. study.Runs.Select(run => run.Date).Distinct()], axis, [.. models]) { Decimals = 0 }.ToHtml();
    }

    private static Html Reserve(Study study)
    {
        if (study is not { ByHour: { } hours, AgainstHistory: { } overall })
        {
            return default;
        }

        string[] labels = [.. hours.Rows.Select(hours["hour"].Show)];
        var promise = new Series("Promise", labels.Select(_ => 100 * (1 - study.Source.SecondaryReserve.Confidence)), SeriesStyle.Limit);
        Series[] breaches = [.. Lines(100, "held_breach_share", "near_breach_share", "replayed_breach_share"), promise];
        Series[] reserves = [.. Lines(1, "mean_up_mw", "mean_down_mw", "held_up_mw", "held_down_mw")];
        var axis = $"Hour ({study.Source.TimeZone})";
        var limit = Figures.Grouped(study.Source.SecondaryReserve.A2LimitMw);
        return Html.Join(
            overall.ToHtml(),
            Blocks.Columns(
                new Chart($"Intervals with |A2| over {limit} MW", axis, labels, "Share of intervals (%)", breaches).ToHtml(),
                new Chart("Reserve sized and held", axis, labels, "Reserve (MW)", reserves).ToHtml()),
            Blocks.Note("The paper's score counts only the intervals whose held reserve was near the requirement, and an hour may have few."));

        IEnumerable<Series> Lines(double scale, params string[] keys) => keys.Select(key => hours[key])
            .Where(column => column.Numbers.Any(double.IsFinite))
            .Select(column => new Series(column.Title, column.Numbers.Select(value => scale * value)));
    }
}
