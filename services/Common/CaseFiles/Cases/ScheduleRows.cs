using Headroom.Grid.Input;
using Headroom.Grid.Tables;
using Headroom.Grid.Times;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Cases;

/// <summary>Finds the resource and the period of each row of a result file.</summary>
internal sealed class ScheduleRows(List<string> ids, Day day, Findings findings)
{
    /// <returns>False if it already has such a row.</returns>
    public delegate bool Taker(Record row, int resource, int period);

    public List<string> Ids => ids;

    public Day Day => day;

    /// <summary>Result files put an apostrophe before a name that a spreadsheet would run as a formula.</summary>
    public static string Unguarded(string id, Func<string, bool> isKnown) =>
        id.StartsWith('\'') && id.TrimStart('\'') is ['=' or '+' or '-' or '@', ..] && isKnown(id[1..]) ? id[1..] : id;

    public void Read(string file, TableColumns columns, Taker take)
    {
        var table = new RecordTable(file, file, columns with { Times = ["time"], ExpectsOthers = true }, new TableFormat(), new Dictionary<string, string>(), findings);
        if (!table.IsComplete)
        {
            return;
        }

        var times = new RecordTimes(table, new TimeFormat(day.Zone()), near: day.Periods[0].Start.Seconds);
        var periods = day.Periods.Index().ToDictionary(period => period.Item.Start.Seconds, period => period.Index);
        var resources = ids.Index().ToDictionary(id => id.Item, id => id.Index);
        foreach (var record in table.Records())
        {
            var id = Unguarded(record.Text("resource"), resources.ContainsKey);
            if (!resources.TryGetValue(id, out var resource))
            {
                record.Problem("resource", $"{Quote(id)} is not in the case{(findings.HasFewProblems ? Names.Suggestion(id, ids) : "")}");
            }
            else if (times.Read(record, "time") is { } time)
            {
                // In a repeated hour written without offsets, a resource's second row is the second pass.
                var matches = new[] { time.EarlyS, time.LateS }.Where(periods.ContainsKey).Select(start => periods[start]).ToList();
                if (!matches.Exists(period => take(record, resource, period)))
                {
                    record.Problem("time", matches.Count == 0
                        ? $"{Quote(record.Text("time"))} is not the start of a period of {day.Date}"
                        : $"{Quote(id)} has a duplicate row for this period");
                }
            }
        }
    }
}
