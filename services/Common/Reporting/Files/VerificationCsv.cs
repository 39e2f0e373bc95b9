using Headroom.Grid;
using Headroom.V1;
using static Headroom.Reporting.CsvCell;

namespace Headroom.Reporting.Files;

/// <summary>security.csv and flows.csv: what Verification worked out from the schedule.</summary>
internal static class VerificationCsv
{
    public static byte[] Security(RunResult result)
    {
        var table = new CsvTable(
            "time", "tripped", "loss_mw", "rocof_hz_per_s", "nadir_deviation_hz", "steady_deviation_hz",
            "worst_branch", "worst_loading", "direction", "tolerated_loss_mw", "shed_mw");
        foreach (var trip in result.PublishedTrips().OrderBy(trip => trip.Period))
        {
            table.Add(
                result.Day.LocalStart(trip.Period), trip.Tripped, Mw(trip.LossMw),
                Deviation(trip.RocofHzPerS), Deviation(trip.NadirDeviationHz), Deviation(trip.SteadyDeviationHz),
                trip.WorstBranch, Number(trip.HasWorstLoading ? trip.WorstLoading : null, 4), Json.Name(trip.Direction),
                Mw(trip.HasToleratedLossMw ? trip.ToleratedLossMw : null), Mw(trip.ShedMw));
        }

        return table.ToBytes();
    }

    public static byte[] Flows(RunResult result)
    {
        var table = new CsvTable("time", "branch", "from_bus", "to_bus", "flow_mw", "rating_mw", "loading");
        var lines = result.BranchFlows().ToList();
        var buses = result.System?.Network?.Buses.ToDictionary(bus => bus.Number, PricesCsv.BusCell) ?? [];
        for (var t = 0; t < result.Day.PublishedCount(); t++)
        {
            var time = result.Day.LocalStart(t);
            foreach (var (branch, flows) in lines)
            {
                double? rating = branch.RatingMw > 0 ? branch.RatingMw : null;
                var flow = flows.FlowMw[t];
                table.Add(time, branch.Id, buses[branch.FromBus], buses[branch.ToBus], Mw(flow), Mw(rating), Number(Math.Abs(flow) / rating, 4));
            }
        }

        return table.ToBytes();
    }

    // A blank would read as 0, which is safe, where nothing at all is left to hold the frequency.
    private static CsvCell Deviation(double value) => double.IsFinite(value) ? Number(value, 6) : "inf";
}
