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
        var coldestCost = unit.StartupCost(double.PositiveInfinity);
        List<Variable>[] matchesOfStop = [.. timeline.On.Select(_ => new List<Variable>())];
        var matchesOfInitial = new List<Variable>();
        for (var start = 0; start < periods; start++)
        {
            model.AddCost(timeline.Start[start], timeline.Slacks.CostWeight * coldestCost);
            model.AddCost(timeline.Stop[start], timeline.Slacks.CostWeight * unit.ShutdownCost(start));
            if (unit.Generator.StartupTiers.Count == 0)
            {
                continue;
            }

            var matches = new List<Variable>();
            for (var stop = 0; stop <= start - unit.MinDownPeriods; stop++)
            {
                Match((start - stop) * unit.Horizon.PeriodHours, matches, matchesOfStop[stop]);
            }

            if (unit.WasOn != true)
            {
                Match(unit.OffSinceBeforeH(start), matches, matchesOfInitial);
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

        void Match(double offH, List<Variable> ofStart, List<Variable> ofStop)
        {
            var rebate = coldestCost - unit.StartupCost(offH);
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

    public static double OfStarts(Unit unit, IReadOnlyList<Setpoint> setpoints)
    {
        var (cost, offH) = (0.0, unit.OffSinceBeforeH(0));
        foreach (var (setpoint, change) in setpoints.Zip(unit.Switches(setpoints)))
        {
            cost += change > 0 ? unit.StartupCost(offH) : 0;
            offH = setpoint.On ? 0 : offH + unit.Horizon.PeriodHours;
        }

        return cost;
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
