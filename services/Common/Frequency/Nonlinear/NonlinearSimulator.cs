using System.Collections.Concurrent;
using Headroom.V1;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>Steps every governor's block diagram, with its limits, and every trigger.</summary>
internal sealed class NonlinearSimulator(Fleet fleet, Watch watch) : ISimulator
{
    private const int MachineTripsWorthThreads = 40_000;
    private const double RunawayShare = 0.1;

    private readonly ConcurrentQueue<Banks> spareBanks = [];

    public double[] NadirDeviationsHz(IReadOnlyList<FleetState> states, IReadOnlyList<double> lossesMw) =>
        ForEach(states.Count, i => NadirDeviationHz(Trip.Of(fleet, states[i]), lossesMw[i]));

    public double[] MtdpMw(IReadOnlyList<FleetState> states) => ForEach(states.Count, i => MtdpMw(Trip.Of(fleet, states[i])));

    public MtdpPlane Tangent(FleetState state)
    {
        // No inertia steadies a governor that hunts by itself, so the search for a stable state ends at a great deal of it.
        const double SteadiestS = 1e4;
        var anchor = RegularState.Near(state, fleet.Limits.NominalHz, near => Trip.Of(fleet, near) is { Step: not null } tried
            && (Stability.Holds(tried, fleet.Limits) || tried.Inertia > SteadiestS * near.ResponseMwPerHz.Sum()));
        var trip = Trip.Of(fleet, anchor);
        return With(trip, banks => TangentPlane.At(fleet, anchor, trip, banks, MtdpSearch.Find(trip, banks, fleet.Limits, watch)));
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

    public SteadyState Settle(FleetState state, double lossMw)
    {
        var trip = Trip.Of(fleet, state);
        var extraMw = new double[fleet.Responders];
        if (lossMw <= 0)
        {
            return new SteadyState(0, extraMw);
        }

        var peakHz = trip.Triggers.Length == 0 ? 0 : Follow(trip, lossMw).PeakHz;
        var (deviationHz, deepestHz) = Settling.Of(trip, lossMw, peakHz);
        foreach (var trigger in trip.Triggers.Where(trigger => trigger.ThresholdHz <= deepestHz))
        {
            extraMw[trigger.Responder] = trigger.ArmedMw;
        }

        // Where nothing stops the frequency, the governors end at their limits.
        var fallHz = trip.Sign * (double.IsFinite(deviationHz) ? deviationHz : Math.CopySign(RunawayShare * fleet.Limits.NominalHz, deviationHz));
        foreach (var (i, (machine, responders)) in fleet.Machines.Index())
        {
            var setting = fleet.SettingOf(i, state);
            var machineMw = setting.Gain > 0 ? trip.Sign * setting.SettledExtraMw(fallHz) : 0;
            foreach (var responder in responders.Where(responder => state.ResponseMwPerHz[responder] > 0))
            {
                extraMw[responder] = machineMw * state.ResponseMwPerHz[responder] / (setting.Gain * machine.MwPerHz);
            }
        }

        return new SteadyState(Math.Abs(deviationHz), extraMw);
    }

    private double NadirDeviationHz(Trip trip, double lossMw)
    {
        if (lossMw <= 0)
        {
            return 0;
        }

        var leavesDeadband = lossMw > trip.DampingMwPerHz * fleet.Limits.DeadbandHz;
        if (!double.IsFinite(lossMw) || (leavesDeadband && !Stability.Holds(trip, fleet.Limits)))
        {
            return double.PositiveInfinity;
        }

        // Triggered response that is far more than the loss can throw the frequency further the other way.
        var (peakHz, _, reboundHz) = Follow(trip, lossMw);
        var (settledHz, deepestHz) = Settling.Of(trip, lossMw, peakHz);
        return Math.Max(deepestHz, Math.Max(reboundHz, -settledHz));
    }

    private Excursion Follow(Trip trip, double lossMw) => trip.Step is null
        ? new Excursion(double.PositiveInfinity)
        : With(trip, banks => watch.Follow(trip, banks, lossMw, givenUpHz: fleet.Limits.NominalHz));

    private double MtdpMw(Trip trip) =>
        trip.Step is null ? 0
        : Stability.Holds(trip, fleet.Limits) ? With(trip, banks => MtdpSearch.Find(trip, banks, fleet.Limits, watch).LossMw)
        : trip.DampingMwPerHz * fleet.Limits.DeadbandHz;

    private T With<T>(Trip trip, Func<Banks, T> simulate)
    {
        var banks = spareBanks.TryDequeue(out var spare) ? spare : new Banks(fleet.Machines.Select(entry => entry.Machine));
        banks.Load(trip.Settings, trip.Step!.Value);
        var result = simulate(banks);
        spareBanks.Enqueue(banks);
        return result;
    }

    private double[] ForEach(int trips, Func<int, double> simulate)
    {
        var results = new double[trips];
        if ((long)trips * fleet.Machines.Length >= MachineTripsWorthThreads)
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
