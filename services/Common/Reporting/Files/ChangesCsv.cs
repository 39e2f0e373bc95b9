using Headroom.Grid;
using Headroom.V1;
using static Headroom.Reporting.CsvCell;

namespace Headroom.Reporting.Files;

internal static class ChangesCsv
{
    public static byte[] Render(RunResult result)
    {
        var table = new CsvTable("time", "resource", "change", "power_before_mw", "power_mw", "droop_gain_before", "droop_gain");
        foreach (var (period, resource, kind, before, after) in ScheduleChanges.Of(result))
        {
            table.Add(
                result.Day.LocalStart(period), resource, Json.Name(kind),
                Mw(before?.PowerMw), Mw(after.PowerMw), Number(before?.DroopGain, 6), Number(after.DroopGain, 6));
        }

        return table.ToBytes();
    }
}
