using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Resources.Generators;
using Headroom.Solver;

namespace Headroom.Commitment.Formulation;

/// <summary>
/// Enough capacity is on, and not too much minimum output. Other rows imply both, but only in this form, over binaries alone,
/// can knapsack cuts be derived from them.
/// </summary>
internal static class Adequacy
{
    public static void Add(DayModel day, int t)
    {
        var units = day.Timelines.Units;
        var capacityMw = Linear.Sum(units.Select(timeline => (timeline.Unit.CapacityMw(t) * timeline.On[t]) - WithheldMw(timeline, t)));
        day.Model.Require(capacityMw >= NeedMw(day.Problem, t));
        day.Model.Require(Linear.Sum(units.Select(timeline => timeline.Unit.Reach(t).LeastMw * timeline.On[t])) <= AbsorbedMw(day.Problem, t));
    }

    /// <summary>Whether some period needs more than the whole fleet has, or less than the units that must run give.</summary>
    public static bool CannotHold(CommitmentProblem problem) => Enumerable.Range(0, problem.PeriodCount).Any(t =>
        problem.Units.Where(unit => !unit.MustBeOff(t)).Sum(unit => unit.CapacityMw(t)) < NeedMw(problem, t)
        || problem.Units.Sum(unit => unit.MustBeOn(t) ? unit.Reach(t).LeastMw : Math.Min(unit.Reach(t).LeastMw, 0)) > AbsorbedMw(problem, t));

    /// <summary>Rows that every schedule meets because it covers a period with whole units, and that this relaxation violates.</summary>
    public static IEnumerable<Constraint> ViolatedCuts(DayModel day, int t, Solution relaxed)
    {
        var states = Array.ConvertAll(day.Timelines.Units, timeline => States(timeline, t));
        return new MixedIntegerRounding(states, NeedMw(day.Problem, t), relaxed).Violated();
    }

    // What the units must hold once everything else gives its most.
    private static double NeedMw(CommitmentProblem problem, int t)
    {
        // Where one product uses ramp, the others may use the capacity that a start or a stop withholds from it.
        var reserveMw = problem.RequiredMw(t, product => product.Direction == Direction.Up && product.UsesRamp == problem.Horizon.ReserveUsesRamp);
        var sheddableMw = problem.System.HasUnservedCostPerMwh ? problem.Day.Periods[t].LoadMw : 0;
        return problem.DemandMw(t) - sheddableMw + reserveMw - problem.ReachBesideUnits(t).MostMw;
    }

    // The minimum output that the units may have once everything else gives its least.
    private static double AbsorbedMw(CommitmentProblem problem, int t) =>
        problem.DemandMw(t) - problem.RequiredMw(t, product => product.Direction == Direction.Down) - problem.ReachBesideUnits(t).LeastMw;

    private static Linear WithheldMw(UnitTimeline timeline, int t)
    {
        var (unit, roomMw) = (timeline.Unit, timeline.Unit.RoomMw(t));
        return unit.Horizon.ReserveUsesRamp
            ? timeline.AtTransition(t, Math.Max(roomMw - unit.StartRoomMw, 0), Math.Max(roomMw - unit.ShutdownLimitRoomMw, 0))
            : 0;
    }

    private static UnitState[] States(UnitTimeline timeline, int t)
    {
        var (on, capacityMw) = (timeline.On[t], timeline.Unit.CapacityMw(t));
        var transitions = timeline.Unit.Horizon.ReserveUsesRamp ? TransitionLimits.ExclusiveLosses(timeline, t) : [];
        UnitState[] limited = [.. transitions.Select(loss => new UnitState(loss.Transition, capacityMw - loss.LossMw))];
        var steady = new UnitState(on - Linear.Sum(limited.Select(state => state.IsTaken)), capacityMw);
        return [new UnitState(1 - on, 0), steady, .. limited];
    }
}
