using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Resources.Generators;

/// <summary>
/// Every start pays the coldest cost, and earns a rebate by being matched to a recent shutdown:
/// the matching form of Knueven, Ostrowski and Watson. A shutdown pays its own cost unless an outage forces it.
/// </summary>
internal static class StartupCosts
{
    public static void Add(UnitTimeline timeline)
    {
        var (model, unit, periods) = (timeline.Model, timeline.Unit, timeline.On.Length);
        double ColdestCost(int start) => unit.StartupCost(start, double.PositiveInfinity);
        List<Variable>[] matchesOfStop = [.. timeline.On.Select(_ => new List<Variable>())];
        var matchesOfInitial = new List<Variable>();
        for (var start = 0; start < periods; start++)
        {
            model.AddCost(timeline.Start[start], timeline.Slacks.CostWeight * (ColdestCost(start) + unit.PricesIn(start).StartFuelCost));
            model.AddCost(timeline.Stop[start], timeline.Slacks.CostWeight * unit.ShutdownCost(start));
            if (unit.Generator.StartupTiers.Count == 0)
            {
                continue;
            }

            var matches = new List<Variable>();
            for (var stop = 0; stop <= start - unit.MinDownPeriods; stop++)
            {
                Match(start, (start - stop) * unit.Horizon.PeriodHours, matches, matchesOfStop[stop]);
            }

            if (unit.WasOn != true)
            {
                Match(start, unit.OffSinceBeforeH(start), matches, matchesOfInitial);
            }

            AtMost(matches, timeline.Start[start]);
            foreach (var recent in TooRecent(timeline, start))
            {
                AtMost(matches, 1 - timeline.On[recent]);
            }
        }

        AtMost(matchesOfInitial, 1);
        for (var stop = 0; stop < periods; stop++)
        {
            AtMost(matchesOfStop[stop], timeline.Stop[stop]);
        }

        void Match(int start, double offH, List<Variable> ofStart, List<Variable> ofStop)
        {
            var rebate = ColdestCost(start) - unit.StartupCost(start, offH);
            if (rebate > 0)
            {
                ofStart.Add(model.Continuous(0, 1, -timeline.Slacks.CostWeight * rebate));
                ofStop.Add(ofStart[^1]);
            }
        }

        void AtMost(List<Variable> matches, Linear events)
        {
            if (matches.Count > 0)
            {
                model.Require(Linear.Sum(matches) <= events);
            }
        }
    }

    public static void AddTo(Cost cost, Unit unit, IReadOnlyList<Setpoint> setpoints)
    {
        var offH = unit.OffSinceBeforeH(0);
        foreach (var (t, (setpoint, change)) in setpoints.Zip(unit.Switches(setpoints)).Index())
        {
            if (change > 0)
            {
                cost.Startup += unit.StartupCost(t, offH);
                unit.PricesIn(t).AddFuel(cost, unit.Generator.StartupFuelGj);
            }

            offH = setpoint.On ? 0 : offH + unit.Horizon.PeriodHours;
        }
    }

    public static double OfStops(Unit unit, IReadOnlyList<Setpoint> setpoints) =>
        unit.Switches(setpoints).Select((change, t) => change < 0 ? unit.ShutdownCost(t) : 0).Sum();

    // Where a restart before the first tier costs more than one after it, as in pglib-uc, an older shutdown must not earn the rebate.
    private static IEnumerable<int> TooRecent(UnitTimeline timeline, int start)
    {
        var unit = timeline.Unit;
        var first = unit.Generator.StartupTiers[0];
        var periods = first.Cost < unit.Generator.StartupCost ? (int)Math.Ceiling(first.OffH / unit.Horizon.PeriodHours) : 0;
        return Enumerable.Range(0, start).TakeLast(periods);
    }
}
