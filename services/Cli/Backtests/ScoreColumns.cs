using System.Text.Json.Nodes;
using Headroom.Forecast;
using Headroom.Reporting;
using Headroom.Reserve.Backtests;

namespace Headroom.Cli.Backtests;

/// <summary>The names under which scores appear, the same in backtest.csv and summary.json.</summary>
internal static class ScoreColumns
{
    private static readonly (string Name, int Decimals, Func<ReserveScore, double?> Value)[] Reserve =
    [
        ("mean_up_mw", 3, score => score.UpMw),
        ("mean_down_mw", 3, score => score.DownMw),
        ("replayed_intervals", 0, score => score.Replayed.Intervals),
        ("replayed_breach_share", 6, score => score.Replayed.Share),
        ("near_up_intervals", 0, score => score.NearUp.Intervals),
        ("near_down_intervals", 0, score => score.NearDown.Intervals),
        ("near_breach_share", 6, score => score.NearShare),
        ("held_up_mw", 3, score => score.HeldUpMw),
        ("held_down_mw", 3, score => score.HeldDownMw),
        ("held_intervals", 0, score => score.AsHeld.Intervals),
        ("held_breach_share", 6, score => score.AsHeld.Share),
    ];

    public static byte[] ByHourCsv(ReserveBacktest backtest)
    {
        var table = new CsvTable(["hour", .. Reserve.Select(column => column.Name)]);
        foreach (var (hour, score) in backtest.ByHour)
        {
            table.Add([hour, .. Reserve.Select(column => CsvCell.Number(column.Value(score), column.Decimals))]);
        }

        return table.ToBytes();
    }

    public static JsonObject Json(ReserveScore score) =>
        new(Reserve.Select(column => KeyValuePair.Create(
            column.Name, (JsonNode?)(column.Value(score) is { } value ? Math.Round(value, column.Decimals) : null))));

    public static JsonObject Json(IntervalScore score) => new()
    {
        ["variations"] = score.Variations,
        ["coverage"] = Math.Round(score.Coverage, 6),
        ["score_mw"] = Math.Round(score.ScoreMw, 3),
        ["baseline_coverage"] = Math.Round(score.BaselineCoverage, 6),
        ["baseline_score_mw"] = Math.Round(score.BaselineScoreMw, 3),
    };
}
