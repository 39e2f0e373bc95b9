using System.Collections.Concurrent;
using Headroom.V1;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>Steps every governor's block diagram, with its limits, and every trigger and service.</summary>
internal sealed class NonlinearSimulator(Fleet fleet, Watch watch) : ISimulator
{
    // A trip that is followed until it has settled takes some thirty times as long as its first swing.
    private const int MachineTripsWorthThreads = 40_000;
    private const int SettledMachineTripsWorthThreads = 1_000;
    private const double RunawayShare = 0.1;

    private readonly ConcurrentQueue<Banks> spareBanks = [];

    public double[] NadirDeviationsHz(IReadOnlyList<FleetState> states, IReadOnlyList<double> lossesMw) =>
        Array.ConvertAll(Simulate(states, lossesMw), excursion => Math.Max(excursion.PeakHz, excursion.ReboundHz));

    public Excursion[] Simulate(IReadOnlyList<FleetState> states, IReadOnlyList<double> lossesMw) =>
        ForEach(states.Count, i => Simulate(Trip.Of(fleet, states[i]), states[i], lossesMw[i]));

    /// <inheritdoc cref="FrequencySimulator.NearMisses"/>
    public IEnumerable<Excursion> NearMisses(FleetState state, double lossMw)
    {
        var trip = Trip.Of(fleet, state);
        if (!(lossMw > 0) || !trip.Triggers.Any(trigger => trigger.Acts))
        {
            yield break;
        }

        // What eager triggers do not fire is in no doubt.
        var firedIfEager = Settled(trip.Moved(-1), lossMw).Fired;
        if (!firedIfEager.Contains(true))
        {
            yield break;
        }

        var fired = Settled(trip, lossMw).Fired;
        foreach (var doubts in (double[])[1, -1])
        {
            // Only those in doubt are moved, so that all else stays exact.
            var moved = trip.Moved(doubts);
            var firedIfMoved = doubts < 0 ? firedIfEager : Settled(moved, lossMw).Fired;
            bool IsInDoubt(int index) => fired[index] == (doubts > 0) && firedIfMoved[index] != fired[index];
            var triggers = trip.Triggers.Select((trigger, index) => IsInDoubt(index) ? moved.Triggers[index] : trigger).ToArray();
            if (!triggers.SequenceEqual(trip.Triggers))
            {
                yield return Simulate(trip with { Triggers = triggers }, state, lossMw);
            }
        }
    }

    public double[] Uses(SwingLimit limit, IReadOnlyList<FleetState> states, IReadOnlyList<double> lossesMw) =>
        ForEach(states.Count, i => Use(Trip.Of(fleet, states[i]).Watching(limit), lossesMw[i]));

    public double[] MtdpMw(IReadOnlyList<FleetState> states) => ToleratedMw(SwingLimit.Nadir, states, failingMw: null);

    public double[] ToleratedMw(SwingLimit limit, IReadOnlyList<FleetState> states, IReadOnlyList<double>? failingMw) =>
        ForEach(states.Count, i => ToleratedMw(Trip.Of(fleet, states[i]).Watching(limit), failingMw?[i] ?? double.PositiveInfinity));

    public MtdpPlane Tangent(FleetState state) => Linearise(SwingLimit.Nadir, state, stopsHz: null, double.PositiveInfinity).Plane;

    public Linearisation Linearise(SwingLimit limit, FleetState state, double[][]? stopsHz, double failingMw)
    {
        // No inertia steadies a governor that hunts by itself, so the search for a stable state ends at a great deal of it.
        const double SteadiestS = 1e4;
        var anchor = RegularState.Near(state, fleet.Limits.NominalHz, near => Trip.Of(fleet, near) is { Step: not null } tried
            && (limit != SwingLimit.Nadir || Stability.Holds(tried) || tried.Inertia > SteadiestS * near.ResponseMwPerHz.Sum()));
        var trip = Trip.Of(fleet, anchor).Watching(limit);
        var knownFailingMw = anchor.StoredEnergyMws == state.StoredEnergyMws ? failingMw : double.PositiveInfinity;
        return With(trip, banks =>
        {
            var tangent = new TangentPlane(fleet, anchor, trip, banks, stopsHz);
            return limit == SwingLimit.Rebound
                ? tangent.OfRebound(failingMw, watch.Follow(trip, banks, failingMw, givenUpHz: fleet.Limits.NominalHz))
                : tangent.At(MtdpSearch.Find(trip, banks, watch, knownFailingMw));
        });
    }

    public IReadOnlyList<(double TimeS, double DeviationHz)> Curve(FleetState state, double lossMw, double durationS) =>
        double.IsFinite(lossMw) ? Curve(state, _ => lossMw, durationS) : [];

    public IReadOnlyList<(double TimeS, double DeviationHz)> Curve(FleetState state, Func<double, double> lossMwAt, double durationS)
    {
        var trip = Trip.Of(fleet, state);
        return trip.Step is not { } step ? [] : With(trip, banks =>
        {
            var path = new Trajectory(trip, banks);
            var curve = new List<(double, double)>();
            while (path.TimeS <= durationS && double.IsFinite(path.DeviationHz))
            {
                curve.Add((path.TimeS, path.DeviationHz));
                for (var i = 0; i < 1 << step.Level; i++)
                {
                    path.Step(lossMwAt(path.TimeS + (step.Seconds / 2)));
                }
            }

            return curve;
        });
    }

    /// <param name="state">The survivors.</param>
    /// <param name="lossMw">The loss.</param>
    /// <param name="heldAt">Where the responders are taken to settle, given where they really do.</param>
    /// <param name="doubts">How far the triggers' thresholds are moved.</param>
    public SteadyState Settle(FleetState state, double lossMw, Func<double, double>? heldAt = null, double doubts = 0)
    {
        var trip = Trip.Of(fleet, state).Moved(doubts);
        var extraMw = new double[fleet.Responders];
        if (lossMw <= 0)
        {
            return new SteadyState(0, extraMw);
        }

        var settling = Settled(trip, lossMw);

        // Where nothing stops the frequency, the governors end at their limits.
        var deviationHz = heldAt?.Invoke(settling.DeviationHz) ?? settling.DeviationHz;
        deviationHz = double.IsFinite(deviationHz) ? deviationHz : Math.CopySign(RunawayShare * fleet.Limits.NominalHz, deviationHz);
        foreach (var (machine, setting) in trip.Machines.Zip(trip.Settings))
        {
            fleet.Share(machine, state, trip.Sign * setting.SettledExtraMw(trip.Sign * deviationHz), extraMw);
        }

        foreach (var follower in trip.Followers)
        {
            extraMw[follower.Responder] = follower.GivenMw(follower.OrderShare(deviationHz));
        }

        var shedMw = 0.0;
        foreach (var trigger in trip.Triggers.Where((_, index) => settling.Fired[index]))
        {
            ref var givenMw = ref trigger.Responder is { } responder ? ref extraMw[responder] : ref shedMw;
            givenMw += trigger.LastingMw;
        }

        return new SteadyState(Math.Abs(settling.DeviationHz), extraMw) { IsReversed = settling.DeviationHz < 0, ShedMw = shedMw, HasFired = settling.Fired.Contains(true) };
    }

    // Without inertia, frequency falls through every threshold at once.
    private static bool[] Fired(Trip trip, Followed? followed) => followed?.Path.Triggers.Fired ?? Array.ConvertAll(trip.Triggers, trigger => trigger.Side > 0);

    private Settling Settled(Trip trip, double lossMw) =>
        Settling.Of(trip, lossMw, trip.Triggers.Length == 0 ? [] : Fired(trip, Follow(trip, lossMw, watch with { EndsWithFiring = true })));

    private Excursion Simulate(Trip trip, FleetState state, double lossMw)
    {
        if (lossMw <= 0)
        {
            return default;
        }

        var followed = double.IsFinite(lossMw) ? Follow(trip, lossMw, watch) : null;
        var settling = Settling.Of(trip, lossMw, Fired(trip, followed));
        var rocofHzPerS = fleet.Limits.RocofWindowS > 0 && followed is { } seen
            ? seen.Path.SteepestHzPerS
            : fleet.Limits.FirstRocofHzPerS(state.StoredEnergyMws, lossMw);
        var peakHz = followed is { PeakHz: var seenHz } && !Oscillates(trip, lossMw) ? seenHz : double.PositiveInfinity;
        return new Excursion(
            rocofHzPerS,
            Math.Max(peakHz, settling.DeepestHz),
            Math.Max(followed?.Path.ReboundHz ?? 0, -settling.DeviationHz),
            settling.DeviationHz,
            settling.ShedMw(trip));
    }

    private double Use(Trip trip, double lossMw) =>
        lossMw <= 0 ? 0
        : trip.Step is null || (trip.Watched == SwingLimit.Nadir && Oscillates(trip, lossMw)) ? double.PositiveInfinity
        : With(trip, banks => MtdpSearch.Use(trip, banks, watch, lossMw));

    private bool Oscillates(Trip trip, double lossMw) => lossMw > trip.DampingMwPerHz * fleet.LeastDeadbandHz && !Stability.Holds(trip);

    private Followed? Follow(Trip trip, double lossMw, Watch until) =>
        trip.Step is null ? null : With(trip, banks => until.Follow(trip, banks, lossMw, givenUpHz: fleet.Limits.NominalHz));

    private double ToleratedMw(Trip trip, double failingMw) =>
        trip.Step is null ? 0
        : trip.Watched != SwingLimit.Nadir || Stability.Holds(trip) ? With(trip, banks => MtdpSearch.Find(trip, banks, watch, failingMw).LossMw)
        : trip.DampingMwPerHz * fleet.LeastDeadbandHz;

    private T With<T>(Trip trip, Func<Banks, T> simulate)
    {
        var banks = spareBanks.TryDequeue(out var spare) ? spare : new Banks();
        banks.Load(trip.Settings, trip.Step!.Value);
        var result = simulate(banks);
        spareBanks.Enqueue(banks);
        return result;
    }

    private T[] ForEach<T>(int trips, Func<int, T> simulate)
    {
        var results = new T[trips];
        if ((long)trips * fleet.Machines.Length >= (watch == Watch.FirstSwing ? MachineTripsWorthThreads : SettledMachineTripsWorthThreads))
        {
            Parallel.For(0, trips, i => results[i] = simulate(i));
            return results;
        }

        for (var i = 0; i < trips; i++)
        {
            results[i] = simulate(i);
        }

        return results;
    }
}
