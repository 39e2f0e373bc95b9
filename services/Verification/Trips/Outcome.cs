using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Verification.Trips;

/// <summary>One figure of a trip beside its limit.</summary>
/// <param name="Value">A size.</param>
/// <param name="Limit">On the side where the figure lies.</param>
/// <param name="IsReversed">It lies on the other side of nominal from the loss.</param>
internal readonly record struct Reading(double Value, double Limit, bool IsReversed = false)
{
    public double Use => Value == 0 ? 0 : Value / Limit;

    public bool IsWithin => Value <= Limit + Tolerance.Frequency;
}

/// <summary>A simulated trip, held against every limit.</summary>
/// <param name="Rocof">Over the case's window.</param>
/// <param name="Nadir">The peak or the rebound, whichever takes more of its own side's limit.</param>
/// <param name="Steady">Where it settles.</param>
/// <param name="Shed">In MW.</param>
/// <param name="FirstRocof">What virtual inertia feels, whatever the window. It is 0 where there is no window or no such inertia.</param>
internal readonly record struct Outcome(Reading Rocof, Reading Nadir, Reading Steady, Reading Shed, Reading FirstRocof)
{
    // Enough to keep the simulator's threads busy, and few enough for their states to take little memory.
    private const int TripsAtOnce = 128;

    /// <summary>The greatest share of any frequency limit that it takes.</summary>
    public double Use => Math.Max(Math.Max(Rocof.Use, FirstRocof.Use), Math.Max(Nadir.Use, Steady.Use));

    public bool IsWithinLimits => Rocof.IsWithin && Nadir.IsWithin && Steady.IsWithin && Shed.IsWithin && FirstRocof.IsWithin;

    /// <param name="simulator">Of the system.</param>
    /// <param name="limits">The same system's.</param>
    /// <param name="trips">The trips.</param>
    /// <param name="lossFactor">Each loss counts as this many times its size.</param>
    /// <param name="inertiaFactor">The same for the stored energy.</param>
    public static Outcome[] Of(FrequencySimulator simulator, FrequencyLimits limits, IEnumerable<Trip> trips, double lossFactor, double inertiaFactor = 1) =>
    [
        .. trips.Chunk(TripsAtOnce).SelectMany(batch =>
        {
            var states = Array.ConvertAll(batch, trip => trip.Survivors());
            Array.ForEach(states, state => state.StoredEnergyMws *= inertiaFactor);
            var lossesMw = Array.ConvertAll(batch, trip => lossFactor * trip.SizeMw);
            return simulator.Simulate(states, lossesMw).Select((excursion, i) => Of(excursion, limits, batch[i], states[i], lossesMw[i]));
        }),
    ];

    /// <summary>
    /// What else may follow a trip where response fires whole. The loss may come without its margin, and a trigger that is on the
    /// verge of firing may go either way.
    /// </summary>
    /// <returns>Each outcome with the words for its circumstances.</returns>
    public static IEnumerable<(string When, Outcome Outcome)> Alternatives(FrequencySimulator simulator, FrequencyLimits limits, Trip trip)
    {
        if (!simulator.HasTriggers)
        {
            return [];
        }

        const string OnTheVerge = "if a trigger on the verge of firing goes the other way";
        var state = trip.Survivors();
        IEnumerable<(string, Outcome)> Named(string when, double lossMw, IEnumerable<Excursion> excursions) =>
            excursions.Select(excursion => (when, Of(excursion, limits, trip, state, lossMw)));
        var countedMw = (1 + limits.LossMargin) * trip.SizeMw;
        var counted = Named(OnTheVerge, countedMw, simulator.NearMisses(state, countedMw));
        return limits.LossMargin == 0 ? counted : counted
            .Concat(Named("without the loss margin", trip.SizeMw, simulator.Simulate([state], [trip.SizeMw])))
            .Concat(Named($"without the loss margin and {OnTheVerge}", trip.SizeMw, simulator.NearMisses(state, trip.SizeMw)));
    }

    private static Outcome Of(Excursion excursion, FrequencyLimits limits, Trip trip, FleetState state, double lossMw)
    {
        var peak = new Reading(excursion.PeakHz, limits.PeakLimitHz(state.Rise));
        var rebound = new Reading(excursion.ReboundHz, limits.PeakLimitHz(!state.Rise), IsReversed: true);
        var settlesReversed = excursion.SettledHz < 0;
        var firstRocofHzPerS = limits.RocofWindowS > 0 && trip.LeavesVirtualInertia && lossMw > 0 ? limits.FirstRocofHzPerS(state.StoredEnergyMws, lossMw) : 0;
        return new Outcome(
            new Reading(excursion.RocofHzPerS, limits.MaxRocofHzPerS),
            rebound.Use > peak.Use ? rebound : peak,
            new Reading(Math.Abs(excursion.SettledHz), limits.SteadyLimitHz(state.Rise != settlesReversed), settlesReversed),
            new Reading(excursion.ShedMw, limits.MaxShedShare * trip.LoadLeftMw),
            new Reading(firstRocofHzPerS, limits.MaxRocofHzPerS));
    }
}
