using System.Text.Json.Nodes;
using Headroom.Grid;
using Headroom.V1;
using static Headroom.Reporting.CsvCell;

namespace Headroom.Reporting.Files;

/// <summary>replay.csv, and a replay's part of summary.json.</summary>
internal static class ReplayFiles
{
    public static byte[] Csv(RunResult result)
    {
        var table = new CsvTable(
            "time", "measured", "forecast_load_mw", "load_mw", "forecast_renewable_mw", "renewable_mw", "net_load_error_mw",
            "operating_up_mw", "operating_down_mw", "curtailed_mw", "load_not_served_mw", "secure", "violated");
        foreach (var (t, period) in ReplayOutcome.Of(result)!.Periods.Index())
        {
            table.Add(
                result.Day.LocalStart(t), period.IsMeasured, Mw(period.ForecastLoadMw), Mw(period.LoadMw), Mw(period.ForecastOutputMw),
                Mw(period.OutputMw), Mw(period.ErrorMw), Mw(period.OperatingUpMw), Mw(period.OperatingDownMw), Mw(period.CurtailedMw),
                Mw(period.NotServedMw), period.Violated.Count == 0, string.Join(' ', period.Violated));
        }

        return table.ToBytes();
    }

    public static JsonObject? Summary(RunResult result) => ReplayOutcome.Of(result) is not { } outcome ? null : new JsonObject
    {
        ["run_id"] = result.Replay.RunId,
        ["planned_cost"] = Json.Number(outcome.PlannedCost, 4),
        ["realised_cost"] = Json.Number(outcome.RealisedCost, 4),
        ["planned_curtailed_mwh"] = Json.Number(outcome.PlannedCurtailedMwh, 3),
        ["curtailed_mwh"] = Json.Number(outcome.CurtailedMwh, 3),
        ["load_not_served_mwh"] = Json.Number(outcome.NotServedMwh, 3),
        ["periods"] = outcome.Periods.Count,
        ["unmeasured_periods"] = result.Replay.UnmeasuredPeriods.Count,
        ["insecure_periods"] = outcome.InsecurePeriods,
        ["frequency_insecure_periods"] = outcome.FrequencyInsecurePeriods,
        ["measured_periods"] = outcome.MeasuredPeriods,
        ["insecure_measured_periods"] = outcome.InsecureMeasuredPeriods,
    };
}
