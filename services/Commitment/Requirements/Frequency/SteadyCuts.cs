using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Resources;
using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Commitment.Requirements.Frequency;

/// <summary>A loss is at most what damping, response and shedding make up once frequency has settled at its steady limit.</summary>
internal static class SteadyCuts
{
    private const double NoiseMw = 1e-6;

    /// <summary>It counts on every service and stage that may fire. A trip that does not fire them gets a cut of its own.</summary>
    /// <param name="problem">The day.</param>
    /// <param name="period">The period.</param>
    /// <param name="direction">Null where both are alike.</param>
    public static FrequencyCut For(CommitmentProblem problem, int period, Direction? direction)
    {
        var cut = AtLimit(LimitKind.Steady, problem, direction ?? Direction.Up, direction, onlyFor: null);
        var system = problem.System;
        var shedShare = problem.UsesValidCutsOnly
            ? Math.Min(system.Frequency.MaxShedShare, system.Shedding.Sum(stage => stage.LoadShare))
            : system.AllowedStages().Where(stage => stage.DeviationHz < system.Frequency.MaxNadirDeviationHz).Sum(stage => stage.LoadShare);
        cut.InterceptMw = direction == Direction.Up ? shedShare * problem.Day.Periods[period].LoadMw : 0;
        return cut;
    }

    /// <summary>For one trip that settles beyond a limit, on either side. It counts only what that trip really fired, and is exact there.</summary>
    /// <param name="trip">The trip.</param>
    /// <param name="fleet">The fleet before it.</param>
    /// <param name="lossMw">Its loss.</param>
    /// <param name="atLimit">What each responder would give at the limit.</param>
    public static FrequencyCut AfterFailure(Contingency trip, FleetPoint fleet, double lossMw, SteadyState atLimit)
    {
        var (problem, survivors) = (fleet.Problem, fleet.After(trip));
        var side = atLimit.IsReversed == (trip.Direction == Direction.Up) ? Direction.Down : Direction.Up;
        var sign = atLimit.IsReversed ? -1 : 1;
        var cut = AtLimit(atLimit.IsReversed ? LimitKind.Rebound : LimitKind.Steady, problem, side, trip.Direction, FiringScope.Of(trip, fleet));
        cut.InterceptMw = (sign * atLimit.ShedMw) + (atLimit.IsReversed ? lossMw : 0);
        foreach (var (index, responder) in problem.Responders.Index())
        {
            var (givenMw, share, response) = (sign * atLimit.ExtraMw[index], survivors.InertiaShare[index], survivors.ResponseMwPerHz[index]);
            if (responder.PumpTriggerHz is not null && survivors.PumpedMw[index] > NoiseMw)
            {
                cut.PerPumped[index] = givenMw / survivors.PumpedMw[index];
            }
            else if (responder.IsMachine && share > 0)
            {
                var dampedMw = cut.PerDamping * responder.DampingMwPerHz * share;
                cut.PerShare[index] += Math.Min(givenMw + dampedMw - cut.PartMw(survivors, index), 0) / share;
            }
            else if (responder is { TriggerHz: not null } or { Service: not null })
            {
                // One that is not held did not show whether it would fire.
                cut.PerResponse[index] = response > 0 ? givenMw / response : SurelyGivenHz(responder, problem, side);
            }
        }

        return cut;
    }

    private static FrequencyCut AtLimit(LimitKind kind, CommitmentProblem problem, Direction side, Direction? direction, FiringScope? onlyFor)
    {
        var limitHz = problem.System.Frequency.SteadyLimitHz(side == Direction.Down);
        var plane = new MtdpPlane
        {
            PerDamping = limitHz,
            PerResponse = { problem.Responders.Select(responder => SettledHz(responder, problem, side)) },
            PerOutput = { problem.Responders.Select(responder => limitHz * responder.DampingPerHz) },
        };
        var cut = new FrequencyCut(kind, plane, problem, direction) { OnlyFor = onlyFor };
        foreach (var (index, responder) in problem.Responders.Index())
        {
            // A threshold beyond the steady limit may never be crossed, though a relaxation must allow for it.
            cut.PerPumped[index] = side == Direction.Up && responder.PumpTriggerHz is { } triggerHz && (triggerHz < limitHz || problem.UsesValidCutsOnly) ? 1 : 0;
            foreach (var (position, stop) in responder.Stops.Index().Where(stop => stop.Item.Direction == side))
            {
                cut.PerStopped[index][position] = DroopHz(responder, side, limitHz, stop.Hz);
            }
        }

        return cut;
    }

    // A water turbine's damping goes with its output, and so with its response too.
    private static double DroopHz(Responder responder, Direction side, double limitHz, double stopHz) =>
        Math.Clamp(limitHz - responder.DeadbandHz, 0, stopHz) * (1 + ((side == Direction.Up ? 1 : -1) * limitHz * responder.DampingPerHz));

    private static double SettledHz(Responder responder, CommitmentProblem problem, Direction side)
    {
        var limits = problem.System.Frequency;
        if (responder is { TriggerHz: null, Service: null })
        {
            return problem.Saturates ? 0 : DroopHz(responder, side, limits.SteadyLimitHz(side == Direction.Down), double.PositiveInfinity);
        }

        // A threshold beyond the steady limit may never be crossed. A relaxation must allow for it all the same.
        var mayFire = responder.Service is { } service
            ? service.FiresWhole() && service.Lasts() && Answers(service, side)
            : side == Direction.Up && problem.UsesValidCutsOnly;
        return mayFire ? limits.MaxNadirDeviationHz : SurelyGivenHz(responder, problem, side);
    }

    /// <summary>What triggered response or a service gives at the steady limit whatever the swing before, for each MW/Hz as which it counts.</summary>
    private static double SurelyGivenHz(Responder responder, CommitmentProblem problem, Direction side)
    {
        var limitHz = problem.System.Frequency.SteadyLimitHz(side == Direction.Down);
        var share = responder.Service switch
        {
            null => side == Direction.Up && responder.TriggerHz < limitHz ? 1 : 0,
            var service when !Answers(service, side) || !service.Lasts() => 0,
            var service when service.FiresWhole() => service.DeadbandHz < limitHz ? 1 : 0,
            var service => service.OrderShare(limitHz),
        };
        return share * problem.System.Frequency.MaxNadirDeviationHz;
    }

    private static bool Answers(ResponseService service, Direction side) => (service.Direction == ServiceDirection.Down) == (side == Direction.Down);
}
