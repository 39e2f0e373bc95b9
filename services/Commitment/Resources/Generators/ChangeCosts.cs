using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Resources.Generators;

/// <summary>Keeps a new plan near the previous one: each start or stop that only one of the two has costs a fixed amount.</summary>
internal static class ChangeCosts
{
    public static void Add(UnitTimeline timeline)
    {
        var (model, unit) = (timeline.Model, timeline.Unit);
        var cost = timeline.Slacks.CostWeight * unit.Horizon.ChangeCost;
        if (cost == 0)
        {
            return;
        }

        foreach (var (t, before) in Switches(unit, unit.Horizon.PreviousPeriods).Take(timeline.On.Length).Index())
        {
            Charge(timeline.Start[t], wasPlanned: before > 0);
            Charge(timeline.Stop[t], wasPlanned: before < 0);
        }

        void Charge(Variable happens, bool wasPlanned) => model.AddCost(wasPlanned ? model.Define(1 - happens, 0, 1) : happens, cost);
    }

    public static double Of(Unit unit, Schedule schedule) => unit.Horizon.ChangeCost
        * Switches(unit, unit.Horizon.PreviousPeriods).Zip(Switches(unit, schedule.Periods), (before, now) => Math.Abs(before - now)).Sum();

    private static IEnumerable<int> Switches(Unit unit, IEnumerable<PeriodSchedule> periods) => unit.Switches(periods.Select(unit.View.SetpointIn));
}
