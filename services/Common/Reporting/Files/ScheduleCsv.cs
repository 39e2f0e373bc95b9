using Headroom.Grid;
using Headroom.Grid.Resources;
using Headroom.Grid.Rules;
using Headroom.V1;
using static Headroom.Reporting.CsvCell;

namespace Headroom.Reporting.Files;

internal static class ScheduleCsv
{
    public static byte[] Render(RunResult result)
    {
        string[] columns =
        [
            "time", "resource", "on", "power_mw", "droop_gain", "primary_up_mw", "primary_down_mw",
            "secondary_up_mw", "secondary_down_mw", "operating_up_mw", "operating_down_mw", "virtual_inertia_mws",
        ];
        var width = result.System.Flexible.Any(resource => resource.InertiaS > 0) ? columns.Length : columns.Length - 1;
        var table = new CsvTable(columns[..width]);
        var resources = result.System.Resources().ToList();
        foreach (var (t, period) in result.Day.PublishedOf(result.Commitment.Schedule.Periods))
        {
            var time = result.Day.LocalStart(t);
            foreach (var (resource, set) in resources.Zip(period.Setpoints()))
            {
                CsvCell[] cells =
                [
                    time, resource.Id, set.On || !resource.Kind.IsCommitted, Mw(set.PowerMw), Number(set.DroopGain, 6),
                    Mw(set.PrimaryUpMw), Mw(set.PrimaryDownMw), Mw(set.SecondaryUpMw), Mw(set.SecondaryDownMw),
                    Mw(set.OperatingUpMw), Mw(set.OperatingDownMw), Number(set.VirtualInertiaMws, 3),
                ];
                table.Add(cells[..width]);
            }

            if (period.UnservedMw > 0)
            {
                table.Add([time, ReferenceRules.UnservedRow, true, Mw(period.UnservedMw), .. Enumerable.Repeat(Mw(0), width - 4)]);
            }
        }

        return table.ToBytes();
    }
}
