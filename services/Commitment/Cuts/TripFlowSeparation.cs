using Headroom.Commitment.Formulation;
using Headroom.Commitment.Requirements.Flows;
using Headroom.Solver;

namespace Headroom.Commitment.Cuts;

/// <summary>Works out the flows after every trip, and cuts off an overload with the flow's linearisation there.</summary>
internal static class TripFlowSeparation
{
    // Relieving the worst overloads usually relieves the rest.
    private const int MostCutsAtOnce = 12;

    public static Separation Run(PeriodModel period, Solution solution, double toleranceMw)
    {
        if (period.TripFlows is not { } rows)
        {
            return default;
        }

        var flows = new TripFlows(period, solution);
        var overloads = new List<(TripFlows.Settled Settled, TripFlowLimit Limit, double OverMw)>();
        foreach (var trip in PoolSeparation.TripsWithLoss(period, solution).Where(trip => trip.StatedMw is null))
        {
            var settled = flows.After(trip);
            foreach (var (branch, flowMw) in settled.FlowsMw().Index().Where(flow => rows.RatingMw(flow.Index) > 0))
            {
                var limit = new TripFlowLimit(branch, Math.Sign(flowMw), trip);
                var overMw = Math.Abs(flowMw) - rows.AllowedMw(limit, solution);
                if (overMw > toleranceMw)
                {
                    overloads.Add((settled, limit, overMw));
                }
            }
        }

        var cuts = overloads.OrderByDescending(overload => overload.OverMw).Take(MostCutsAtOnce)
            .Select(overload => flows.Linearise(overload.Settled, overload.Limit.Branch, overload.Limit.Sign))
            .ToList();
        period.Pool.TripFlows.AddRange(cuts);
        return new Separation(overloads.Count, rows.AddRows(cuts));
    }
}
