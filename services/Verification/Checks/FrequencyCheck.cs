using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.V1;
using Headroom.Verification.Trips;

namespace Headroom.Verification.Checks;

/// <summary>After every contingency of every period, RoCoF, the nadir, the steady deviation and the load shed stay within their limits.</summary>
internal static class FrequencyCheck
{
    // The tolerated loss takes several simulations, and matters only for the trips nearest to a limit.
    private const int TripsWithToleratedLoss = 5;

    private static readonly Rule Rocof = new("rocof", "RoCoF after its loss", "Hz/s");
    private static readonly Rule Nadir = new("nadir", "the nadir deviation after its loss", "Hz");
    private static readonly Rule Steady = new("steady", "the steady deviation after its loss", "Hz");
    private static readonly Rule Rebound = new("nadir", "the rebound beyond nominal after its loss", "Hz");
    private static readonly Rule Overshoot = new("steady", "the steady deviation on the other side of nominal after its loss", "Hz");
    private static readonly Rule Shed = new("shedding", "the load shed after its loss");
    private static readonly Rule FirstRocof = new("rocof", "RoCoF in the first instant, which virtual inertia must follow,", "Hz/s");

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
            var outcomes = Simulate(simulator, limits, trips);
            var ids = audit.Resources.Select(resource => resource.Id).ToList();
            var results = trips.Zip(outcomes, (trip, outcome) => Check(audit, simulator, trip, outcome, ids)).ToList();
            audit.Result.Trips.AddRange(results);
            flows.Run(t, trips, results);

            var uses = Array.ConvertAll(outcomes, outcome => outcome.Use);
            AddToleratedLosses(simulator, audit.System, [.. trips.Zip(results, uses).OrderByDescending(entry => entry.Third).Select(entry => (entry.First, entry.Second))]);
            if (t < audit.Day.PublishedPeriods)
            {
                published.AddRange(trips.Zip(uses));
                others.Try(t, [.. trips.Where((_, index) => outcomes[index].IsWithinLimits)]);
            }
        }

        flows.Warn();
        others.Warn();
        audit.Result.Robustness = ErrorMargins.Of(audit.System, simulator, published);
    }

    /// <summary>Each loss counts with the case's margin.</summary>
    public static Outcome[] Simulate(FrequencySimulator simulator, FrequencyLimits limits, List<Trip> trips) => Outcome.Of(simulator, limits, trips, 1 + limits.LossMargin);

    private static void HoldToLimits(Subject at, Outcome outcome, Func<Rule, Rule> worded)
    {
        void Hold(Rule rule, Reading reading) => at.AtMost(worded(rule), reading.Value, reading.Limit, Tolerance.Frequency);
        Hold(Rocof, outcome.Rocof);
        Hold(FirstRocof, outcome.FirstRocof);
        Hold(outcome.Nadir.IsReversed ? Rebound : Nadir, outcome.Nadir);
        Hold(outcome.Steady.IsReversed ? Overshoot : Steady, outcome.Steady);
        Hold(Shed, outcome.Shed);
    }

    private static TripResult Check(Audit audit, FrequencySimulator simulator, Trip trip, Outcome outcome, List<string> ids)
    {
        var at = audit.At(trip.Period, trip.Loss.Id);
        HoldToLimits(at, outcome, rule => rule);
        var alternatives = outcome.IsWithinLimits ? Outcome.Alternatives(simulator, audit.System.Frequency, trip) : [];
        foreach (var (when, failed) in alternatives.Where(other => !other.Outcome.IsWithinLimits).Take(1))
        {
            HoldToLimits(at, failed, rule => rule with { Quantity = $"{rule.Quantity.TrimEnd(',')}, {when}," });
        }

        return new TripResult
        {
            Period = trip.Period,
            Tripped = trip.Loss.Id,
            LossMw = trip.SizeMw,
            RocofHzPerS = outcome.Rocof.Value,
            NadirDeviationHz = outcome.Nadir.Value,
            SteadyDeviationHz = outcome.Steady.Value,
            NadirReversed = outcome.Nadir.IsReversed,
            SteadyReversed = outcome.Steady.IsReversed,
            ShedMw = outcome.Shed.Value,
            Direction = trip.Direction,
            LostResources = { trip.Loss.IsCompound ? trip.Loss.Resources.Select(index => ids[index]) : [] },
            LostLoadShare = trip.LostLoadShare,
        };
    }

    private static void AddToleratedLosses(FrequencySimulator simulator, PowerSystem system, List<(Trip Trip, TripResult Result)> nearestFirst)
    {
        var limits = system.Frequency;
        var chosen = nearestFirst.Take(TripsWithToleratedLoss).ToList();
        var survivors = chosen.ConvertAll(entry => entry.Trip.Survivors());
        SwingLimit[] swingLimits = system.Shedding.Count > 0 ? [SwingLimit.Rocof, SwingLimit.Nadir, SwingLimit.Shedding] : [SwingLimit.Rocof, SwingLimit.Nadir];
        var bySwingLimitMw = Array.ConvertAll(swingLimits, limit => simulator.ToleratedMw(limit, survivors));
        foreach (var (index, (_, result)) in chosen.Index())
        {
            bool Settles(double mw) => simulator.Settle(survivors[index], mw) is var steady
                && steady.DeviationHz <= limits.SteadyLimitHz(survivors[index].Rise != steady.IsReversed);
            var toleratedMw = Bisection.Greatest(0, bySwingLimitMw.Min(byTrip => byTrip[index]), Tolerance.Mw / 10, Settles);
            result.ToleratedLossMw = toleratedMw / (1 + limits.LossMargin);
        }
    }
}
