using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Headroom.Cli.Runs;
using Headroom.Cli.Terminal;
using Headroom.Forecast;
using Headroom.Grid.Variations;
using Headroom.Reporting;
using Headroom.Reporting.Components;
using Headroom.Reserve.Backtests;
using Headroom.V1;
using static Headroom.Reporting.Figures;

namespace Headroom.Cli.Backtests;

/// <summary>A backtest's files and closing summary. The scores of a stage that did not run are left out.</summary>
internal sealed class BacktestReport
{
    private readonly Case source;
    private readonly IReadOnlyList<RunResult> days;
    private readonly List<(Day, ForecastResult)> forecasts;
    private readonly List<(Day, ReserveResult)> requirements;
    private readonly IReadOnlyList<IntervalScore> intervals;
    private readonly ReserveBacktest? reserve;
    private readonly List<RivalTable> rivals;

    public BacktestReport(Case source, IReadOnlyList<RunResult> days, IReadOnlyDictionary<long, Imbalance>? imbalances)
    {
        (this.source, this.days) = (source, days);
        var history = source.History ?? new History();
        forecasts = [.. days.Where(day => day.Forecast is not null).Select(day => (day.Day, day.Forecast))];
        requirements = [.. days.Where(day => day.Reserve is not null).Select(day => (day.Day, day.Reserve))];
        intervals = forecasts.Count > 0 ? IntervalBacktest.Score(forecasts, history, source.SecondaryReserve) : [];
        reserve = requirements.Count > 0 && source.SecondaryReserve is { } standard
            ? new ReserveBacktest(requirements, history, standard, imbalances)
            : null;
        rivals = RivalTables.Of(source, requirements, imbalances);
    }

    private string Title => $"{source.Name} {days[0].Day.Date} to {days[^1].Day.Date}".Trim();

    public void Deliver(string folder, bool asJson)
    {
        var warnings = Warnings.Across(days);
        if (intervals.Count == 0 && rivals.Count == 0 && reserve?.Overall is not ({ AsHeld.Intervals: > 0 } or { Replayed.Intervals: > 0 }))
        {
            warnings.Insert(0, "The history holds none of these days, so there is nothing to score.");
        }

        if (reserve?.Overall is { AsHeld.Intervals: > 0, Replayed.Intervals: 0 })
        {
            warnings.Insert(0, $"The requirement cannot be replayed or set beside its rivals without {SizingInputs.ImbalanceColumns}, or --imbalance.");
        }

        Dictionary<string, byte[]> files = [];
        if (forecasts.Count > 0)
        {
            files[ResultFiles.Intervals] = ResultFiles.IntervalsCsv(forecasts);
        }

        if (requirements.Count > 0)
        {
            files[ResultFiles.Reserve] = ResultFiles.ReserveCsv(requirements);
        }

        if (reserve is not null)
        {
            files[ResultFiles.Backtest] = ScoreColumns.ByHourCsv(reserve);
        }

        if (rivals.Count > 0)
        {
            var byHour = reserve is null ? null : ReserveTables.ByHour(reserve);
            var page = new BacktestPage.Content($"Backtest of {Title}", source, rivals, byHour, warnings);
            files[TableFiles.Rivals] = RivalTables.Joined(rivals).ToCsv();
            files[ResultFiles.Report] = Encoding.UTF8.GetBytes(Rendering.View<BacktestPage, BacktestPage.Content>(page).ToHtmlString());
        }

        var summary = Summary(warnings).ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n" }) + "\n";
        files[ResultFiles.Summary] = Encoding.UTF8.GetBytes(summary);
        ResultFolder.WriteUnlessScheduled(folder, files);
        Warnings.Print(warnings);
        var where = ClosingSummary.Files(folder, files.Keys);
        Console.Write(asJson ? summary : string.Concat(Lines().Concat(where).Select(line => OneLine.Of(line) + "\n")));
    }

    private JsonObject Summary(List<string> warnings) => new()
    {
        ["format"] = 1,
        ["case"] = source.Name,
        ["date"] = days[0].Day.Date,
        ["to"] = days[^1].Day.Date,
        ["intervals"] = new JsonObject(intervals.Select(score => KeyValuePair.Create(score.Source, (JsonNode?)ScoreColumns.Json(score)))),
        ["reserve_method"] = days[0].Reserve?.Method,
        ["confidence"] = days[0].SecondaryStandard()?.Confidence,
        ["operating_confidence"] = days[0].OperatingStandard()?.Confidence,
        ["reserve"] = reserve is null ? null : ScoreColumns.Json(reserve.Overall),
        ["rivals"] = RivalTables.Joined(rivals).ToJson(),
        ["run_ids"] = new JsonArray([.. days.Select(day => (JsonNode)day.RunId)]),
        ["warnings"] = new JsonArray([.. warnings.Select(warning => (JsonNode)warning)]),
        ["data_notes"] = new JsonArray([.. source.DataNotes.Select(note => (JsonNode)note)]),
    };

    private IEnumerable<string> Lines()
    {
        yield return $"{Title}: each day from its own past";
        foreach (var (index, score) in intervals.Index())
        {
            yield return ClosingSummary.Row(
                index == 0 ? "Intervals" : "",
                $"{score.Source} covers {Percent(score.Coverage)} and scores {Grouped(score.ScoreMw, 1)} MW "
                + $"(the last 30 days' quantiles: {Percent(score.BaselineCoverage)}, {Grouped(score.BaselineScoreMw, 1)} MW)");
        }

        if (reserve?.Overall is { } overall)
        {
            yield return ClosingSummary.Row("Reserve", $"{Pair(overall.UpMw, overall.DownMw)} ({days[0].SecondaryBasis()})");
            if (overall.Replayed.Intervals > 0)
            {
                yield return ClosingSummary.Row("Replayed", Breached(overall.Replayed));
            }

            if (overall.AsHeld.Intervals > 0)
            {
                yield return ClosingSummary.Row(
                    "Held near",
                    $"{Percent(overall.NearShare)} breached, of {Grouped(overall.NearUp.Intervals)} intervals "
                    + $"held near the upward requirement and {Grouped(overall.NearDown.Intervals)} near the downward");
                yield return ClosingSummary.Row("As held", $"{Pair(overall.HeldUpMw, overall.HeldDownMw)}; {Breached(overall.AsHeld)}");
            }
        }

        foreach (var line in rivals.SelectMany(table => table.Lines()).Concat(ClosingSummary.Rows("Data", source.DataNotes)))
        {
            yield return line;
        }
    }

    private static string Pair(double? upMw, double? downMw) =>
        $"on average {Grouped(upMw, 1)} MW up + {Grouped(downMw, 1)} MW down = {Grouped(upMw + downMw, 1)} MW";

    private string Breached(Breaches breaches) =>
        $"{Percent(breaches.Share)} of {Grouped(breaches.Intervals)} intervals breached {Grouped(source.SecondaryReserve.A2LimitMw, 1)} MW";
}
