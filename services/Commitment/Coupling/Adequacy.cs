using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Coupling;

/// <summary>
/// Enough capacity is on, and not too much minimum output. Other rows imply both, but only in this form, over binaries alone,
/// can a solver derive knapsack cuts from them.
/// </summary>
internal static class Adequacy
{
    public static void Add(Timeline timeline, int t)
    {
        var (problem, period) = (timeline.Problem, timeline.Problem.Day.Periods[t]);
        var flexible = problem.System.Flexible;
        var capacityMw = Linear.Sum(problem.Units.Select(unit =>
            ((unit.Generator.MinMw + unit.RoomMw(t)) * timeline.On[t][unit.Index]) - (problem.System.ReserveUsesRamp ? LostMw(timeline, unit, t) : 0)));

        // Secondary reserve may use the capacity that a start or a stop withholds from the rest.
        var secondaryMw = problem.System.ReserveUsesRamp ? 0 : problem.SecondaryMw(t, Direction.Up);
        timeline.Model.Require(capacityMw + period.PlantAvailableMw.Sum() + flexible.Sum(resource => resource.MaxMw)
            >= problem.DemandMw(t) + period.OperatingUpMw + secondaryMw);
        timeline.Model.Require(Linear.Sum(problem.Units.Select(unit => unit.Generator.MinMw * timeline.On[t][unit.Index]))
            + period.PlantMinMw.Sum() + flexible.Sum(resource => resource.MinMw)
            <= problem.DemandMw(t) - period.OperatingDownMw - problem.SecondaryMw(t, Direction.Down));
    }

    private static Linear LostMw(Timeline timeline, Unit unit, int t) => timeline.AtTransition(
        unit, t, Math.Max(unit.RoomMw(t) - unit.StartRoomMw, 0), Math.Max(unit.RoomMw(t) - unit.ShutdownLimitRoomMw, 0));
}
