using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Cases;
using Headroom.Coordinator.DailyCase;
using Headroom.Coordinator.Days.Inputs;
using Headroom.Coordinator.Store;
using Headroom.Grid;
using Headroom.Grid.Cases;
using Headroom.Hosting;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Coordinator.Operators;

/// <summary>The outages that have not ended, from the folder and from operators.</summary>
internal sealed class OutageListing(DayStore days, DayInputs inputs, DailyFolder folder, TimeProvider clock)
{
    public const string FolderPrefix = "folder-";
    public const string FromOperator = "operator";

    public async Task<OutageList> ListAsync(CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var files = folder.Current();
        var filed =
            from source in files is null ? await LastSeenAsync(now, cancellation) : [files]
            from outage in source.Outages
            let id = FolderPrefix + ContentHash.Of(outage.ToByteArray())[..6]
            select (Outage: outage, Row: Row(id, outage, source.TimeZone, "folder", reason: ""));
        var entered =
            from entry in await days.OutageEntriesAsync(now, cancellation)
            select (entry.Outage, Row: Row(entry.Id, entry.Outage, entry.TimeZone, FromOperator, entry.Entered.Reason));
        var current = filed.Concat(entered).Where(each => each.Outage.EndUnixS() > now.ToUnixTimeSeconds()).DistinctBy(each => each.Row.Id);
        var list = new OutageList { Outages = { current.OrderBy(each => each.Outage.Start.Seconds).Select(each => each.Row) } };
        if (folder.IsSetUp && files is null)
        {
            list.Warning = "The daily case folder cannot be read, so its outages are listed as they were last seen.";
        }

        return list;
    }

    private static ListedOutage Row(string id, Outage outage, string zone, string source, string reason) => new()
    {
        Id = id,
        Generator = outage.Generator,
        Start = Local(outage.Start, zone),
        End = outage.End is null ? "" : Local(outage.End, zone),
        AvailableMw = outage.AvailableMw,
        Source = source,
        Reason = reason,
    };

    private static string Local(Timestamp time, string zone) => DayTimes.LocalText(time, LocalTimes.Zone(zone));

    // Without a folder to read, the store has it as the current days, or else the last one, have seen it.
    private async Task<List<Case>> LastSeenAsync(DateTimeOffset now, CancellationToken cancellation)
    {
        var seen = new List<Case>();
        foreach (var row in await days.LatestAsync(Dates.EarliestCurrent(now), cancellation))
        {
            var filed = (await inputs.FindAsync(row.FolderCaseId, cancellation))!;
            if (seen.Count == 0 || !Dates.IsOver(row.Date, filed.TimeZone, now))
            {
                seen.Add(filed);
            }
        }

        return seen;
    }
}
