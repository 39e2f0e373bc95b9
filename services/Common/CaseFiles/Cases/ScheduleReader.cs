using Headroom.Grid.Input;
using Headroom.Grid.Resources;
using Headroom.Grid.Tables;
using Headroom.Grid.Times;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Cases;

/// <summary>Reads a schedule.csv, ours or anyone's. Whether its figures are allowed is for Verification to say.</summary>
public static class ScheduleReader
{
    private static readonly TableColumns Columns = new(
        Required:
        [
            "time", "resource", "on", "power_mw", "droop_gain", "primary_up_mw", "primary_down_mw",
            "secondary_up_mw", "secondary_down_mw", "operating_up_mw", "operating_down_mw",
        ],
        Optional: ["virtual_inertia_mws"],
        Textual: ["time", "resource"]);

    /// <exception cref="InputException">The file does not have exactly one row for each published period and each resource.</exception>
    /// <remarks>The look-ahead is optional, and is kept only where it is whole.</remarks>
    public static Schedule Read(string file, PowerSystem system, Day day)
    {
        var findings = new Findings();
        var resources = system.Resources().ToList();
        var ids = resources.ConvertAll(resource => resource.Id);
        var setpoints = findings.Attempt(file, () => Setpoints(file, ids, day, findings));
        findings.ThrowIfAny();
        foreach (var (resource, id) in ids.Index())
        {
            var lacking = Enumerable.Range(0, day.PublishedPeriods)
                .Where(t => setpoints![t][resource] is null)
                .Select(day.LocalStart)
                .ToList();
            if (lacking.Count > 0)
            {
                findings.Problem(file, $"has no row for {Quote(id)} at {List(lacking, 3)}");
            }
        }

        findings.ThrowIfAny();
        var isWhole = Array.TrueForAll(setpoints!, period => Array.TrueForAll(period, setpoint => setpoint is not null));
        var periods = setpoints!.Take(isWhole ? day.Periods.Count : day.PublishedPeriods).Select(resources.Scheduled);
        return new Schedule { Periods = { periods } };
    }

    private static Setpoint[][]? Setpoints(string file, List<string> ids, Day day, Findings findings)
    {
        var table = new RecordTable(file, file, Columns, new TableFormat(), new Dictionary<string, string>(), findings);
        if (!table.IsComplete)
        {
            return null;
        }

        var times = new RecordTimes(table, ["time"], new TimeFormat(day.Zone()), near: day.Periods[0].Start.Seconds);
        var periods = day.Periods.Index().ToDictionary(period => period.Item.Start.Seconds, period => period.Index);
        var resources = ids.Index().ToDictionary(id => id.Item, id => id.Index);
        var setpoints = day.Periods.Select(_ => new Setpoint[ids.Count]).ToArray();
        foreach (var record in table.Records())
        {
            var (id, setpoint) = (Unguarded(record.Text("resource"), resources), Setpoint(record));
            if (!resources.TryGetValue(id, out var resource))
            {
                record.Problem("resource", $"{Quote(id)} is not in the case{(findings.HasFewProblems ? Names.Suggestion(id, ids) : "")}");
            }
            else if (times.Read(record, "time") is { } time)
            {
                // In a repeated hour written without offsets, a resource's second row is the second pass.
                var matches = new[] { time.EarlyS, time.LateS }.Where(periods.ContainsKey)
                    .Select(start => setpoints[periods[start]])
                    .ToList();
                if (matches.Find(period => period[resource] is null) is { } free)
                {
                    free[resource] = setpoint;
                }
                else
                {
                    record.Problem("time", matches.Count == 0
                        ? $"{Quote(record.Text("time"))} is not the start of a period of {day.Date}"
                        : $"{Quote(id)} has a duplicate row for this period");
                }
            }
        }

        return setpoints;
    }

    private static Setpoint Setpoint(Record record)
    {
        var on = record.Flag("on");
        if (on is null)
        {
            record.Problem("on", "needs a value");
        }

        double ZeroIfBlank(string column) => record.IsBlank(column) ? 0 : record.Number(column);
        return new Setpoint
        {
            On = on ?? false,
            PowerMw = record.Number("power_mw"),
            DroopGain = ZeroIfBlank("droop_gain"),
            PrimaryUpMw = ZeroIfBlank("primary_up_mw"),
            PrimaryDownMw = ZeroIfBlank("primary_down_mw"),
            SecondaryUpMw = ZeroIfBlank("secondary_up_mw"),
            SecondaryDownMw = ZeroIfBlank("secondary_down_mw"),
            OperatingUpMw = ZeroIfBlank("operating_up_mw"),
            OperatingDownMw = ZeroIfBlank("operating_down_mw"),
            VirtualInertiaMws = record.OptionalNumber("virtual_inertia_mws") ?? 0,
        };
    }

    // Result files put an apostrophe before a name that a spreadsheet would run as a formula.
    private static string Unguarded(string id, Dictionary<string, int> resources) =>
        id.StartsWith('\'') && id.TrimStart('\'') is ['=' or '+' or '-' or '@', ..] && resources.ContainsKey(id[1..]) ? id[1..] : id;
}
