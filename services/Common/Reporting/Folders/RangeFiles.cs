using System.Text;
using Headroom.Reporting.Components;
using Headroom.Reporting.Components.Ranges;
using Headroom.Reporting.Files;
using Headroom.Reporting.Ranges;
using Headroom.V1;
using static Headroom.Reporting.CsvCell;

namespace Headroom.Reporting.Folders;

/// <summary>The files of a range, other than its schedule, which is put together from its runs.</summary>
internal static class RangeFiles
{
    private static readonly Dictionary<string, Func<RangeOutcome, byte[]>> All = new()
    {
        ["days.csv"] = Days,
        ["totals.csv"] = Totals,
        [ResultFiles.Report] = outcome => Encoding.UTF8.GetBytes(Rendering.View<RangeReport, RangeOutcome>(outcome).ToHtmlString()),
        [ResultFiles.Summary] = Summary,
    };

    public static IEnumerable<string> Names => All.Keys;

    public static Dictionary<string, byte[]> Render(RangeOutcome outcome) => All.ToDictionary(file => file.Key, file => file.Value(outcome));

    /// <returns>Null for a name that is not among them.</returns>
    public static byte[]? Render(RangeOutcome outcome, string name) => All.GetValueOrDefault(name)?.Invoke(outcome);

    private static byte[] Days(RangeOutcome outcome)
    {
        var table = new CsvTable("date", "verdict", "cost", "gap", "load_mwh", "curtailed_mwh", "unserved_mwh", "co2_t", "seconds");
        foreach (var day in outcome.Range.Days)
        {
            CsvCell Figure(double value, int decimals) => Number(outcome.HasSchedules && day.State == RunState.Succeeded ? value : null, decimals);
            table.Add(
                day.Date, day.Verdict, Figure(day.Cost, 2), Figure(day.Gap, 6), Figure(day.LoadMwh, 3), Figure(day.CurtailedMwh, 3),
                Figure(day.UnservedMwh, 3), Figure(day.Co2T, 3), Number(day.Seconds, 1));
        }

        return table.ToBytes();
    }

    private static byte[] Totals(RangeOutcome outcome)
    {
        var table = new CsvTable("resource", "energy_mwh", "curtailed_mwh", "starts", "hours_on", "co2_t", "cost");
        foreach (var total in outcome.Range.Totals.Resources)
        {
            table.Add(total.Resource, Number(total.EnergyMwh, 3), Number(total.CurtailedMwh, 3), total.Starts, Number(total.HoursOn, 2), Number(total.Co2T, 3), Number(total.Cost, 2));
        }

        return table.ToBytes();
    }

    private static byte[] Summary(RangeOutcome outcome)
    {
        var (range, compared) = (outcome.Range, outcome.Comparison());
        return Json.Object(
        [
            ("format", 1), ("range_id", range.Id), ("case", range.CaseName), ("date", range.Spec.Date), ("to", range.Spec.To),
            ("state", Json.Name(range.State)), ("secure", outcome.IsSecure), ("seams", Json.Array(outcome.Seams)),
            ("cost", Json.Object(CostParts.Of(range.Totals.Cost).Select(part => (part.Key, Json.Number(part.Cost, 2))))),
            .. RangeOutcome.Sums.Where(sum => sum.Key != "cost").Select(sum => (sum.Key, Json.Number(range.Planned.Sum(sum.Of), 3))),
            ("binding_h", Json.Object(range.Totals.BindingH.Select(limit => (limit.Key, Json.Number(limit.Value))))),
            ("difference", outcome.Other is null ? null : Json.Object(
                [("range_id", outcome.Other.Id), ("days", compared.Days), .. compared.Sums.Select(sum => (sum.Key, Json.Number(sum.Own - sum.Other, 3)))])),
            ("days", Json.Array(range.Days, day => Json.Object(
                [("date", day.Date), ("run_id", day.RunId), ("verdict", day.Verdict), ("explanation", Json.Array(day.Explanation))]))),
            ("data_notes", Json.Array(range.DataNotes)),
        ]).ToBytes();
    }
}
