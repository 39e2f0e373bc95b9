using Headroom.Grid;
using Headroom.V1;

namespace Headroom.Verification.Resources;

/// <summary>What the units cost to run, to start and to stop.</summary>
internal static class GeneratorCosts
{
    public static IEnumerable<CostItem> Of(Audit audit) => [.. Generation(audit), .. Fuel(audit), .. Startups(audit), .. Shutdowns(audit)];

    /// <summary>In a period, with that of a start.</summary>
    public static double Co2T(Audit audit, UnitTimeline timeline, int t) => (FuelOf(audit, timeline)?.Co2TPerGj ?? 0) * Burnt(audit, timeline, t).Gj;

    private static Fuel? FuelOf(Audit audit, UnitTimeline timeline) => audit.System.Fuels.FirstOrDefault(fuel => fuel.Id == timeline.Unit.Fuel);

    private static (double Gj, double GjPerMw) Burnt(Audit audit, UnitTimeline timeline, int t)
    {
        var (gjPerH, gjPerMwh) = timeline.Generates(t) ? OnCurve(timeline.Unit, timeline[t].PowerMw, point => point.FuelGjPerH) : default;
        var hours = audit.Day.PeriodHours();
        return ((hours * gjPerH) + (timeline.Starts(t) ? timeline.Unit.StartupFuelGj : 0), hours * gjPerMwh);
    }

    private static IEnumerable<CostItem> Generation(Audit audit) =>
        from timeline in UnitTimeline.All(audit)
        from t in Enumerable.Range(0, timeline.Periods)
        where timeline.Generates(t)
        let onCurve = OnCurve(timeline.Unit, timeline[t].PowerMw, point => point.CostPerH)
        let addedPerMwh = timeline.Figure(t, "cost_per_mwh", timeline.Unit.CostPerMwh)
        let hours = audit.Day.PeriodHours()
        select new CostItem(CostPart.Generation, t, hours * (onCurve.PerHour + (addedPerMwh * timeline[t].PowerMw)), hours * (onCurve.PerMwh + addedPerMwh), timeline.Unit.Id);

    private static IEnumerable<CostItem> Fuel(Audit audit) =>
        from timeline in UnitTimeline.All(audit)
        let fuel = FuelOf(audit, timeline)
        where fuel is not null
        from t in Enumerable.Range(0, timeline.Periods)
        let burnt = Burnt(audit, timeline, t)
        let co2PerT = audit.Day.Periods[t].Figures.GetValueOrDefault("co2_price_per_t", audit.System.Co2PricePerT)
        from price in new (CostPart Part, double PerGj)[]
        {
            (CostPart.Fuel, audit.Figure(t, fuel.Id, "price_per_gj", fuel.PricePerGj)),
            (CostPart.Co2, fuel.Co2TPerGj * co2PerT),
        }
        select new CostItem(price.Part, t, price.PerGj * burnt.Gj, price.PerGj * burnt.GjPerMw, timeline.Unit.Id);

    private static IEnumerable<CostItem> Startups(Audit audit) =>
        from timeline in UnitTimeline.All(audit)
        from change in timeline.Switches()
        where change.Starts
        let tier = timeline.Unit.StartupTiers.LastOrDefault(tier => change.SpellHours >= tier.OffH - Tolerance.Arithmetic)
        select new CostItem(CostPart.Startup, change.Period, tier?.Cost ?? timeline.Figure(change.Period, "startup_cost", timeline.Unit.StartupCost), 0, timeline.Unit.Id);

    private static IEnumerable<CostItem> Shutdowns(Audit audit) =>
        from timeline in UnitTimeline.All(audit)
        from change in timeline.Switches()
        where !change.Starts && !timeline.IsOut(change.Period)
        select new CostItem(CostPart.Shutdown, change.Period, timeline.Figure(change.Period, "shutdown_cost", timeline.Unit.ShutdownCost), 0, timeline.Unit.Id);

    private static (double PerHour, double PerMwh) OnCurve(Generator unit, double outputMw, Func<CostPoint, double> perHour)
    {
        var curve = unit.CostCurve;
        if (curve.Count < 2)
        {
            return (curve.Sum(perHour), 0);
        }

        var right = 1;
        while (right < curve.Count - 1 && curve[right].Mw < outputMw)
        {
            right++;
        }

        var (from, to) = (curve[right - 1], curve[right]);
        var slope = to.Mw > from.Mw ? (perHour(to) - perHour(from)) / (to.Mw - from.Mw) : 0;
        return (perHour(from) + (slope * (outputMw - from.Mw)), slope);
    }
}
