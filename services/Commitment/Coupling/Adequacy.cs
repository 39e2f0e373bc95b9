using Headroom.Commitment.Cuts;
using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Coupling;

/// <summary>
/// Enough capacity is on, and not too much minimum output. Other rows imply both, but only in this form, over binaries alone,
/// can knapsack cuts be derived from them.
/// </summary>
internal static class Adequacy
{
    public static void Add(Timeline timeline, int t)
    {
        var problem = timeline.Problem;
        var capacityMw = Linear.Sum(problem.Units.Select(unit =>
            (unit.CapacityMw(t) * timeline.On[t][unit.Index]) - (problem.System.ReserveUsesRamp ? LostMw(timeline, unit, t) : 0)));
        timeline.Model.Require(capacityMw >= NeedMw(problem, t));
        timeline.Model.Require(Linear.Sum(problem.Units.Select(unit => unit.Generator.MinMw * timeline.On[t][unit.Index])) <= AbsorbedMw(problem, t));
    }

    /// <summary>Whether some period needs more than the whole fleet has, or less than the units that must run give.</summary>
    public static bool CannotHold(CommitmentProblem problem) => Enumerable.Range(0, problem.PeriodCount).Any(t =>
        problem.Units.Where(unit => !unit.MustBeOff(t)).Sum(unit => unit.CapacityMw(t)) < NeedMw(problem, t)
        || problem.Units.Where(unit => unit.MustBeOn(t)).Sum(unit => unit.Generator.MinMw) > AbsorbedMw(problem, t));

    /// <summary>Rows that every schedule meets because it covers a period with whole units, and that this relaxation violates.</summary>
    public static IEnumerable<Constraint> ViolatedCuts(Timeline timeline, int t, Solution relaxed)
    {
        var states = Array.ConvertAll(timeline.Problem.Units, unit => States(timeline, unit, t));
        return new MixedIntegerRounding(states, NeedMw(timeline.Problem, t), relaxed).Violated();
    }

    // What the generators must hold once everything else gives its most.
    private static double NeedMw(CommitmentProblem problem, int t)
    {
        var period = problem.Day.Periods[t];
        var othersMw = period.PlantAvailableMw.Sum() + problem.System.Flexible.Sum(resource => resource.MaxMw);

        // Secondary reserve may use the capacity that a start or a stop withholds from the rest.
        var secondaryMw = problem.System.ReserveUsesRamp ? 0 : problem.SecondaryMw(t, Direction.Up);
        return problem.DemandMw(t) + period.OperatingUpMw + secondaryMw - othersMw;
    }

    // The minimum output that the generators may have once everything else gives its least.
    private static double AbsorbedMw(CommitmentProblem problem, int t)
    {
        var period = problem.Day.Periods[t];
        var othersMw = period.PlantMinMw.Sum() + problem.System.Flexible.Sum(resource => resource.MinMw);
        return problem.DemandMw(t) - period.OperatingDownMw - problem.SecondaryMw(t, Direction.Down) - othersMw;
    }

    private static Linear LostMw(Timeline timeline, Unit unit, int t) => timeline.AtTransition(
        unit, t, Math.Max(unit.RoomMw(t) - unit.StartRoomMw, 0), Math.Max(unit.RoomMw(t) - unit.ShutdownLimitRoomMw, 0));

    private static UnitState[] States(Timeline timeline, Unit unit, int t)
    {
        var on = timeline.On[t][unit.Index];
        var transitions = timeline.Problem.System.ReserveUsesRamp ? TransitionLimits.ExclusiveLosses(timeline, unit, t) : [];
        UnitState[] limited = [.. transitions.Select(loss => new UnitState(loss.Transition, unit.CapacityMw(t) - loss.LossMw))];
        var steady = new UnitState(on - Linear.Sum(limited.Select(state => state.IsTaken)), unit.CapacityMw(t));
        return [new UnitState(1 - on, 0), steady, .. limited];
    }
}
