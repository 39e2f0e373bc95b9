using Headroom.Grid.Frequency;
using Headroom.V1;
using Headroom.Verification.Trips;

namespace Headroom.Verification.Checks;

/// <summary>After every contingency of every period, RoCoF, the simulated nadir and the steady deviation stay within their limits (8)-(10).</summary>
internal static class FrequencyCheck
{
    // The tolerated loss takes several simulations, and matters only for the trips nearest to a limit.
    private const int TripsWithToleratedLoss = 5;

    private static readonly Rule Rocof = new("rocof", "RoCoF after its loss", "Hz/s");
    private static readonly Rule Nadir = new("nadir", "the nadir deviation after its loss", "Hz");
    private static readonly Rule Steady = new("steady", "the steady deviation after its loss", "Hz");

    public static void Run(Audit audit)
    {
        if (audit.System.Frequency is not { } limits)
        {
            audit.Result.Warnings.Add("The system states no frequency limits, so frequency was not checked.");
            return;
        }

        var simulator = new FrequencySimulator(audit.System);
        var losses = Losses.Of(audit).ToLookup(loss => loss.IsContingency);
        var flows = new TripFlowCheck(audit, simulator);
        var others = new OtherLosses(audit, simulator, [.. losses[false]]);
        var published = new List<(Trip Trip, double Use)>();
        for (var t = 0; t < audit.Periods.Count; t++)
        {
            audit.Cancellation.ThrowIfCancellationRequested();
            var trips = Trip.All(audit, t, losses[true]).ToList();
            var excursions = Simulate(simulator, limits, trips);
            var ids = audit.Resources.Select(resource => resource.Id).ToList();
            var results = trips.Zip(excursions, (trip, excursion) => Check(audit, trip, excursion, ids)).ToList();
            audit.Result.Trips.AddRange(results);
            flows.Run(t, trips, results);

            var uses = Array.ConvertAll(excursions, excursion => excursion.Use(limits));
            AddToleratedLosses(simulator, limits, [.. trips.Zip(results, uses).OrderByDescending(entry => entry.Third).Select(entry => (entry.First, entry.Second))]);
            if (t < audit.Day.PublishedPeriods)
            {
                published.AddRange(trips.Zip(uses));
                others.Try(t, [.. trips.Where((_, index) => excursions[index].IsWithin(limits))]);
            }
        }

        flows.Warn();
        others.Warn();
        audit.Result.Robustness = ErrorMargins.Of(audit.System, simulator, published);
    }

    /// <summary>Each loss counts with the case's margin.</summary>
    public static Excursion[] Simulate(FrequencySimulator simulator, FrequencyLimits limits, List<Trip> trips) =>
        Excursion.Of(simulator, limits, trips.Select(trip => (trip.Survivors(), (1 + limits.LossMargin) * trip.SizeMw)));

    private static TripResult Check(Audit audit, Trip trip, Excursion excursion, List<string> ids)
    {
        var (at, limits) = (audit.At(trip.Period, trip.Loss.Id), audit.System.Frequency);
        at.AtMost(Rocof, excursion.RocofHzPerS, limits.MaxRocofHzPerS, Tolerance.Frequency);
        at.AtMost(Nadir, excursion.NadirDeviationHz, limits.MaxNadirDeviationHz, Tolerance.Frequency);
        at.AtMost(Steady, excursion.SteadyDeviationHz, limits.MaxSteadyDeviationHz, Tolerance.Frequency);
        return new TripResult
        {
            Period = trip.Period,
            Tripped = trip.Loss.Id,
            LossMw = trip.SizeMw,
            RocofHzPerS = excursion.RocofHzPerS,
            NadirDeviationHz = excursion.NadirDeviationHz,
            SteadyDeviationHz = excursion.SteadyDeviationHz,
            Direction = trip.Direction,
            LostResources = { trip.Loss.IsCompound ? trip.Loss.Resources.Select(index => ids[index]) : [] },
            LostLoadShare = trip.Loss.LoadShare,
        };
    }

    private static void AddToleratedLosses(FrequencySimulator simulator, FrequencyLimits limits, List<(Trip Trip, TripResult Result)> nearestFirst)
    {
        var chosen = nearestFirst.Take(TripsWithToleratedLoss).ToList();
        var survivors = chosen.ConvertAll(entry => entry.Trip.Survivors());
        var mtdpMw = simulator.MtdpMw(survivors);
        foreach (var (index, (_, result)) in chosen.Index())
        {
            var rocofMw = 2 * survivors[index].StoredEnergyMws * limits.MaxRocofHzPerS / limits.NominalHz;
            var mostMw = Math.Min(rocofMw, mtdpMw[index]);
            var toleratedMw = Bisection.Greatest(
                0, mostMw, Tolerance.Mw / 10, mw => simulator.Settle(survivors[index], mw).DeviationHz <= limits.MaxSteadyDeviationHz);
            result.ToleratedLossMw = toleratedMw / (1 + limits.LossMargin);
        }
    }
}
