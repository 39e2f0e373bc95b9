using Headroom.Commitment.Problem;
using Headroom.V1;

namespace Headroom.Commitment.Results;

/// <summary>Adds up a rounded schedule's generation, starts, stops, storage wear and reserves (23), on the cost curves as given.</summary>
internal static class ScheduleCost
{
    public static Cost Of(CommitmentProblem problem, Schedule schedule, int periodCount)
    {
        var cost = new Cost();
        PeriodSchedule[] periods = [.. schedule.Periods.Take(periodCount)];
        foreach (var unit in problem.Units)
        {
            Setpoint[] setpoints = [.. periods.Select(period => period.Generators[unit.Index])];
            cost.Generation += problem.PeriodHours * setpoints.Where(setpoint => setpoint.On).Sum(setpoint => CostCurve.CostPerH(unit.Generator, setpoint.PowerMw));
            cost.Startup += Startups(unit, setpoints, problem.PeriodHours);
            cost.Shutdown += unit.Generator.ShutdownCost * PlannedShutdowns(unit, setpoints);
        }

        foreach (var (setpoint, resource) in periods.SelectMany(period => period.Flexible.Zip(problem.System.Flexible)))
        {
            cost.StorageCycling += problem.PeriodHours * Math.Max(setpoint.PowerMw, 0) * (resource.Storage?.CycleCostPerMwh ?? 0);
        }

        foreach (var (setpoint, responder) in periods.SelectMany(period => period.Generators.Concat(period.Flexible).Concat(period.Plants).Zip(problem.Responders)))
        {
            var costPerMw = problem.PeriodHours * responder.ReserveCostPerMwh;
            cost.PrimaryReserve += costPerMw * (setpoint.PrimaryUpMw + setpoint.PrimaryDownMw);
            cost.SecondaryReserve += costPerMw * (setpoint.SecondaryUpMw + setpoint.SecondaryDownMw);
            cost.OperatingReserve += costPerMw * (setpoint.OperatingUpMw + setpoint.OperatingDownMw);
        }

        cost.Total = cost.Generation + cost.Startup + cost.Shutdown + cost.StorageCycling
            + cost.PrimaryReserve + cost.SecondaryReserve + cost.OperatingReserve;
        return cost;
    }

    private static int PlannedShutdowns(Unit unit, Setpoint[] setpoints) => Enumerable.Range(0, setpoints.Length)
        .Count(t => !setpoints[t].On && !unit.IsOut(t) && (t > 0 ? setpoints[t - 1].On : unit.WasOn == true));

    private static double Startups(Unit unit, Setpoint[] setpoints, double periodHours)
    {
        var (cost, wasOn, offH) = (0.0, unit.WasOn ?? setpoints[0].On, unit.OffSinceBeforeH(0));
        foreach (var setpoint in setpoints)
        {
            cost += setpoint.On && !wasOn ? unit.StartupCost(offH) : 0;
            (wasOn, offH) = (setpoint.On, setpoint.On ? 0 : offH + periodHours);
        }

        return cost;
    }
}
