using Headroom.Commitment.Periods;
using Headroom.Commitment.Problem;
using Headroom.Grid.Frequency;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Frequency;

/// <summary>A learned bound is no proof: this simulates every trip, and cuts off a failure with the tangent of MTDP there.</summary>
internal static class NadirSeparation
{
    /// <summary>Fine enough for a search, whose result is made exactly secure afterwards.</summary>
    public static double ToleranceMw(PeriodModel period, Solution solution) =>
        period.GeneratorMw.Max(power => solution[power]) * Math.Clamp(period.Context.Problem.Gap / 10, 1e-4, 1e-3);

    /// <returns>How many trips failed, and whether a new row now excludes the solution.</returns>
    public static (int Failed, bool Cut) Add(PeriodModel period, Solution solution, double toleranceMw)
    {
        if (period.Frequency is not { } rows || period.Context.Problem.Simulator is not { } simulator)
        {
            return (0, false);
        }

        var state = new FrequencyState(period, solution);
        Contingency[] trips = [.. rows.TripsWithLoss(solution)];
        FleetState[] survivors = [.. trips.Select(state.Survivors)];
        var mtdpMw = simulator.MtdpMw(survivors);
        var failures = trips
            .Select((trip, index) => (Trip: trip, Survivors: survivors[index], MtdpMw: mtdpMw[index], LossMw: rows.GuardedLossMw(LimitKind.Nadir, trip, solution)))
            .Where(trip => trip.LossMw > trip.MtdpMw + toleranceMw)
            .OrderByDescending(trip => trip.LossMw - trip.MtdpMw)
            .ToList();
        var fresh = new List<FrequencyCut>();
        var cut = false;
        foreach (var failure in failures)
        {
            // One tangent often serves several trips nearly as well as their own would.
            var enoughMw = failure.MtdpMw + Math.Max(toleranceMw / 2, (failure.LossMw - failure.MtdpMw) / 10);
            var limit = fresh.Find(known => known.Plane.At(failure.Survivors) <= enoughMw);
            if (limit is null)
            {
                limit = new FrequencyCut(LimitKind.Nadir, simulator.Tangent(failure.Survivors));
                if (limit.Plane.At(failure.Survivors) > failure.LossMw - (toleranceMw / 2))
                {
                    continue;
                }

                fresh.Add(limit);
            }

            cut |= rows.AddRows([(limit, failure.Trip)]);
        }

        rows.KnownLimits.AddRange(fresh);
        return (failures.Count, cut);
    }
}
