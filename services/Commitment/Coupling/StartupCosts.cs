using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Coupling;

/// <summary>
/// Every start pays the coldest cost, and earns a rebate by being matched to a recent shutdown:
/// the matching form of Knueven, Ostrowski and Watson. A shutdown pays its own cost unless an outage forces it.
/// </summary>
internal static class StartupCosts
{
    public static void Add(Timeline timeline, Unit unit)
    {
        var (model, i, periods) = (timeline.Model, unit.Index, timeline.On.Length);
        var coldestCost = unit.StartupCost(double.PositiveInfinity);
        List<Variable>[] matchesOfStop = [.. timeline.On.Select(_ => new List<Variable>())];
        var matchesOfInitial = new List<Variable>();
        for (var start = 0; start < periods; start++)
        {
            model.AddCost(timeline.Start[start][i], timeline.Slacks.CostWeight * coldestCost);
            model.AddCost(timeline.Stop[start][i], unit.IsOut(start) ? 0 : timeline.Slacks.CostWeight * unit.Generator.ShutdownCost);
            if (unit.Generator.StartupTiers.Count == 0)
            {
                continue;
            }

            var matches = new List<Variable>();
            for (var stop = 0; stop <= start - unit.MinDownPeriods; stop++)
            {
                Match((start - stop) * timeline.Problem.PeriodHours, matches, matchesOfStop[stop]);
            }

            if (unit.WasOn != true)
            {
                Match(unit.OffSinceBeforeH(start), matches, matchesOfInitial);
            }

            AtMost(matches, timeline.Start[start][i]);
            foreach (var recent in TooRecent(timeline, unit, start))
            {
                AtMost(matches, 1 - timeline.On[recent][i]);
            }
        }

        AtMost(matchesOfInitial, 1);
        for (var stop = 0; stop < periods; stop++)
        {
            AtMost(matchesOfStop[stop], timeline.Stop[stop][i]);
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

    // Where a restart before the first tier costs more than one after it, as in pglib-uc, an older shutdown must not earn the rebate.
    private static IEnumerable<int> TooRecent(Timeline timeline, Unit unit, int start)
    {
        var first = unit.Generator.StartupTiers[0];
        var periods = first.Cost < unit.Generator.StartupCost ? (int)Math.Ceiling(first.OffH / timeline.Problem.PeriodHours) : 0;
        return Enumerable.Range(0, start).TakeLast(periods);
    }
}
