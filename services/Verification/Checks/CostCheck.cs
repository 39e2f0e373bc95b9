using Headroom.Grid;
using Headroom.V1;

namespace Headroom.Verification.Checks;

/// <summary>Recomputes the cost of the published periods part by part (23)-(24). A claimed cost must agree with it.</summary>
internal static class CostCheck
{
    private const double Cent = 0.01;

    private static readonly Part[] Parts =
    [
        new("generation", cost => cost.Generation, (cost, value) => cost.Generation = value, Generation),
        new("start-up", cost => cost.Startup, (cost, value) => cost.Startup = value, Startups),
        new("shutdown", cost => cost.Shutdown, (cost, value) => cost.Shutdown = value, Shutdowns),
        new("storage cycling", cost => cost.StorageCycling, (cost, value) => cost.StorageCycling = value, Cycling),
        new(
            "primary reserve", cost => cost.PrimaryReserve, (cost, value) => cost.PrimaryReserve = value,
            audit => Reserve(audit, held => [held.PrimaryUpMw, held.PrimaryDownMw])),
        new(
            "secondary reserve", cost => cost.SecondaryReserve, (cost, value) => cost.SecondaryReserve = value,
            audit => Reserve(audit, held => [held.SecondaryUpMw, held.SecondaryDownMw])),
        new(
            "operating reserve", cost => cost.OperatingReserve, (cost, value) => cost.OperatingReserve = value,
            audit => Reserve(audit, held => [held.OperatingUpMw, held.OperatingDownMw])),
    ];

    public static void Run(Audit audit)
    {
        var (result, published) = (audit.Result, audit.Day.PublishedPeriods);
        result.Cost = new Cost();
        result.PeriodCosts.AddRange(Enumerable.Range(0, published).Select(_ => new Cost()));
        var totalRounding = 0.0;
        foreach (var part in Parts)
        {
            var rounding = 0.0;
            foreach (var item in part.Items(audit).Where(item => item.Period < published))
            {
                part.AddTo(result.Cost, item.Cost);
                part.AddTo(result.PeriodCosts[item.Period], item.Cost);
                rounding += Math.Abs(item.CostPerMw) * Tolerance.Mw;
            }

            Compare(audit, part.Name, part.Get, rounding);
            totalRounding += rounding;
        }

        Compare(audit, "total", cost => cost.Total, totalRounding);
    }

    private static void Compare(Audit audit, string part, Func<Cost, double> of, double rounding)
    {
        if (audit.Request.ClaimedCost is { } claimed)
        {
            audit.At(null).Exactly(new Rule("cost", $"the claimed {part} cost", ""), of(claimed), of(audit.Result.Cost), Cent + rounding);
        }
    }

    private static IEnumerable<Item> Generation(Audit audit) =>
        from timeline in audit.Units()
        from t in Enumerable.Range(0, timeline.Periods)
        where timeline[t].On
        let onCurve = OnCurve(timeline.Unit, timeline[t].PowerMw)
        select new Item(t, audit.Day.PeriodHours() * onCurve.PerHour, audit.Day.PeriodHours() * onCurve.PerMwh);

    private static IEnumerable<Item> Startups(Audit audit) =>
        from timeline in audit.Units()
        from change in timeline.Switches()
        where change.Starts
        let tier = timeline.Unit.StartupTiers.LastOrDefault(tier => change.SpellHours >= tier.OffH - Tolerance.Arithmetic)
        select new Item(change.Period, tier?.Cost ?? timeline.Unit.StartupCost, 0);

    private static IEnumerable<Item> Shutdowns(Audit audit) =>
        from timeline in audit.Units()
        from change in timeline.Switches()
        where !change.Starts && !timeline.IsOut(change.Period)
        select new Item(change.Period, timeline.Unit.ShutdownCost, 0);

    private static IEnumerable<Item> Cycling(Audit audit) =>
        from period in audit.Periods.Index()
        from store in audit.System.Flexible.Zip(period.Item.Flexible)
        where store.Second.PowerMw > 0
        let costPerMw = audit.Day.PeriodHours() * (store.First.Storage?.CycleCostPerMwh ?? 0)
        select new Item(period.Index, costPerMw * store.Second.PowerMw, costPerMw);

    private static IEnumerable<Item> Reserve(Audit audit, Func<Setpoint, double[]> heldMw)
    {
        double[] pricesPerMwh =
        [
            .. audit.System.Generators.Select(unit => unit.ReserveCostPerMwh),
            .. audit.System.Flexible.Select(resource => resource.ReserveCostPerMwh),
            .. audit.System.Plants.Select(plant => plant.ReserveCostPerMwh),
        ];
        return from t in Enumerable.Range(0, audit.Periods.Count)
               from holder in audit.Resources(t).Zip(pricesPerMwh)
               from mw in heldMw(holder.First.Setpoint)
               where mw != 0
               let costPerMw = audit.Day.PeriodHours() * holder.Second
               select new Item(t, costPerMw * mw, costPerMw);
    }

    private static (double PerHour, double PerMwh) OnCurve(Generator unit, double outputMw)
    {
        var curve = unit.CostCurve;
        if (curve.Count < 2)
        {
            return (curve.Sum(point => point.CostPerH), 0);
        }

        var right = 1;
        while (right < curve.Count - 1 && curve[right].Mw < outputMw)
        {
            right++;
        }

        var (from, to) = (curve[right - 1], curve[right]);
        var slope = to.Mw > from.Mw ? (to.CostPerH - from.CostPerH) / (to.Mw - from.Mw) : 0;
        return (from.CostPerH + (slope * (outputMw - from.Mw)), slope);
    }

    /// <summary>A cost in one period, and its slope, which says how far rounding the MW behind it could have moved it.</summary>
    private readonly record struct Item(int Period, double Cost, double CostPerMw);

    private sealed record Part(string Name, Func<Cost, double> Get, Action<Cost, double> Set, Func<Audit, IEnumerable<Item>> Items)
    {
        public void AddTo(Cost cost, double amount)
        {
            Set(cost, Get(cost) + amount);
            cost.Total += amount;
        }
    }
}
