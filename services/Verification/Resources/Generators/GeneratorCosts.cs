using Headroom.Grid;
using Headroom.V1;

namespace Headroom.Verification.Resources;

/// <summary>What the units cost to run, to start and to stop.</summary>
internal static class GeneratorCosts
{
    public static IEnumerable<CostItem> Of(Audit audit) => [.. Generation(audit), .. Startups(audit), .. Shutdowns(audit)];

    private static IEnumerable<CostItem> Generation(Audit audit) =>
        from timeline in UnitTimeline.All(audit)
        from t in Enumerable.Range(0, timeline.Periods)
        where timeline[t].On
        let onCurve = OnCurve(timeline.Unit, timeline[t].PowerMw)
        select new CostItem(CostPart.Generation, t, audit.Day.PeriodHours() * onCurve.PerHour, audit.Day.PeriodHours() * onCurve.PerMwh);

    private static IEnumerable<CostItem> Startups(Audit audit) =>
        from timeline in UnitTimeline.All(audit)
        from change in timeline.Switches()
        where change.Starts
        let tier = timeline.Unit.StartupTiers.LastOrDefault(tier => change.SpellHours >= tier.OffH - Tolerance.Arithmetic)
        select new CostItem(CostPart.Startup, change.Period, tier?.Cost ?? timeline.Unit.StartupCost, 0);

    private static IEnumerable<CostItem> Shutdowns(Audit audit) =>
        from timeline in UnitTimeline.All(audit)
        from change in timeline.Switches()
        where !change.Starts && !timeline.IsOut(change.Period)
        select new CostItem(CostPart.Shutdown, change.Period, timeline.Unit.ShutdownCost, 0);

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
}
