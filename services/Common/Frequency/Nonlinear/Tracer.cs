using Headroom.V1;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>Records the frequency and every response after one or more losses.</summary>
internal sealed class Tracer(Fleet fleet, FleetState state, IReadOnlyList<TimedLoss> losses)
{
    // A trace is drawn once, so it can afford shorter steps than a search, and a later loss need not begin with one.
    private const int FinerLevels = 3;
    private const int FinestWantedLevel = 5;

    public Trace Run(double durationS, double startHz)
    {
        var leastMws = state.StoredEnergyMws - losses.Sum(loss => loss.StoredEnergyMws);
        var lightest = Trip.Of(fleet, new FleetState(state) { StoredEnergyMws = leastMws });
        if (lightest.Step is not { } coarse || !losses.All(loss => double.IsFinite(loss.Mw)))
        {
            return new Trace([], new Excursion(double.PositiveInfinity, double.PositiveInfinity, 0, double.PositiveInfinity, 0));
        }

        var step = new TimeStep(Math.Max(coarse.Level, Math.Min(coarse.Level + FinerLevels, FinestWantedLevel)));
        var trip = Trip.Of(fleet, state, longestDurationS: double.PositiveInfinity) with { Step = step, StartHz = startHz };
        var (banks, echo) = (new Banks(), new Banks());
        banks.Load(trip.Settings, step);
        echo.Load(trip.Settings, step);
        var path = new Trajectory(trip, banks);
        var (samples, machinesMw, steepestHzPerS) = (new List<TraceSample>(), new double[trip.Settings.Length], 0.0);
        while (double.IsFinite(path.DeviationHz))
        {
            if (path.Steps % (1 << step.Level) == 0)
            {
                samples.Add(Sample(trip, path, machinesMw));
            }

            if (path.TimeS + step.Seconds > durationS)
            {
                break;
            }

            Advance(path);
            machinesMw = echo.StepEach(path.Input.FallHz, path.Input.FallHzPerS);
            steepestHzPerS = Math.Max(steepestHzPerS, Math.Abs(path.Slope));
        }

        var settling = Settling.Of(trip, losses.Sum(loss => loss.Mw), path.Triggers.Fired);
        var rocofHzPerS = fleet.Limits.RocofWindowS > 0 ? path.SteepestHzPerS : steepestHzPerS;
        return new Trace(samples, new Excursion(rocofHzPerS, path.PeakHz, path.ReboundHz, settling.DeviationHz, settling.ShedMw(trip)));
    }

    private void Advance(Trajectory path)
    {
        double ShareOfStep(TimedLoss loss) => Math.Clamp(1 - ((loss.TimeS - path.TimeS) / path.StepS), 0, 1);
        path.Inertia = 2 * (state.StoredEnergyMws - losses.Sum(loss => ShareOfStep(loss) * loss.StoredEnergyMws)) / fleet.Limits.NominalHz;
        path.Step(losses.Sum(loss => ShareOfStep(loss) * loss.Mw));
    }

    private TraceSample Sample(Trip trip, Trajectory path, double[] machinesMw)
    {
        var (responseMw, shedMw) = (new double[fleet.Responders], 0.0);
        foreach (var (machine, extraMw) in trip.Machines.Zip(machinesMw))
        {
            fleet.Share(machine, state, trip.Sign * extraMw, responseMw);
        }

        foreach (var (index, follower) in trip.Followers.Index())
        {
            responseMw[follower.Responder] = path.FollowerMw(index);
        }

        foreach (var (index, trigger) in trip.Triggers.Index())
        {
            ref var givenMw = ref trigger.Responder is { } responder ? ref responseMw[responder] : ref shedMw;
            givenMw += path.Triggers.GivenMw(index, path.TimeS);
        }

        return new TraceSample(path.TimeS, path.DeviationHz, responseMw, trip.DampingMwPerHz * (path.DeviationHz - trip.StartHz), shedMw);
    }
}
