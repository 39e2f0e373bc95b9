using Headroom.V1;

namespace Headroom.Grid.Schedules;

/// <summary>
/// Each period's cost, for a run that was stored before Verification gave them. Costs then had these five parts and no others.
/// </summary>
internal static class EarlierCosts
{
    public static IReadOnlyList<Cost> ByPeriod(RunResult run)
    {
        var (system, hours) = (run.System, run.Day.PeriodHours());
        var prices = system.Generators.Select(unit => unit.ReserveCostPerMwh)
            .Concat(system.Flexible.Select(resource => resource.ReserveCostPerMwh));
        var periods = run.Commitment.Schedule.Periods.Take(run.Day.PublishedPeriods).ToList();
        var costs = periods.ConvertAll(period =>
        {
            double Held(Func<Setpoint, double> mw) =>
                hours * period.Generators.Concat(period.Flexible).Zip(prices, (setpoint, price) => price * mw(setpoint)).Sum();
            return new Cost
            {
                Generation = hours * system.Generators.Zip(period.Generators, CostPerH).Sum(),
                PrimaryReserve = Held(setpoint => setpoint.PrimaryUpMw + setpoint.PrimaryDownMw),
                SecondaryReserve = Held(setpoint => setpoint.SecondaryUpMw + setpoint.SecondaryDownMw),
                OperatingReserve = Held(setpoint => setpoint.OperatingUpMw + setpoint.OperatingDownMw),
            };
        });
        foreach (var (index, unit) in system.Generators.Index())
        {
            var offH = Math.Max(-unit.InitialH, 0);
            foreach (var (period, cost) in periods.Zip(costs))
            {
                var on = period.Generators[index].On;
                cost.Startup += on && offH > 0 ? StartupCost(unit, offH) : 0;
                offH = on ? 0 : offH + hours;
            }
        }

        costs.ForEach(cost =>
            cost.Total = cost.Generation + cost.Startup + cost.PrimaryReserve + cost.SecondaryReserve + cost.OperatingReserve);
        return costs;
    }

    private static double StartupCost(Generator unit, double offH) =>
        unit.StartupTiers.LastOrDefault(tier => tier.OffH <= offH + 1e-9)?.Cost ?? unit.StartupCost;

    private static double CostPerH(Generator unit, Setpoint setpoint) =>
        !setpoint.On ? 0 : unit.CostCurve[0].CostPerH + unit.CostCurve.Zip(unit.CostCurve.Skip(1), (from, to) =>
            (to.CostPerH - from.CostPerH) * Math.Clamp((setpoint.PowerMw - from.Mw) / (to.Mw - from.Mw), 0, 1)).Sum();
}
