using Headroom.Commitment.Problem;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Coupling;

/// <summary>Keeps a new plan near the previous one: each start or stop that only one of the two has costs a fixed amount.</summary>
internal static class ChangeCosts
{
    public static void Add(Timeline timeline, Unit unit)
    {
        var (model, problem) = (timeline.Model, timeline.Problem);
        var cost = timeline.Slacks.CostWeight * problem.ChangeCost;
        if (cost == 0)
        {
            return;
        }

        foreach (var (t, before) in Switches(unit, problem.PreviousPeriods).Take(problem.PeriodCount).Index())
        {
            Charge(timeline.Start[t][unit.Index], wasPlanned: before > 0);
            Charge(timeline.Stop[t][unit.Index], wasPlanned: before < 0);
        }

        void Charge(Variable happens, bool wasPlanned) => model.AddCost(wasPlanned ? model.Define(1 - happens, 0, 1) : happens, cost);
    }

    public static double Of(CommitmentProblem problem, Schedule schedule) => problem.ChangeCost * problem.Units.Sum(unit =>
        Switches(unit, problem.PreviousPeriods).Zip(Switches(unit, schedule.Periods), (before, now) => Math.Abs(before - now)).Sum());

    // For each period: 1 for a start, -1 for a stop, else 0.
    private static IEnumerable<int> Switches(Unit unit, IReadOnlyList<PeriodSchedule> periods)
    {
        var wasOn = unit.WasOn;
        foreach (var isOn in periods.Select(period => period.Generators[unit.Index].On))
        {
            yield return isOn.CompareTo(wasOn ?? isOn);
            wasOn = isOn;
        }
    }
}
