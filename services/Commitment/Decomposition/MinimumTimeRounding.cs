using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Resources.Generators;
using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

internal static class MinimumTimeRounding
{
    // A unit too many costs money; a unit too few can leave a period with no plan.
    public const double OnFromShare = 0.45;

    // So low that a unit is sooner kept on through a short pause than dropped.
    public const double CoveringOnFromShare = 0.02;

    // Between equally near roundings, the one with fewer starts is the cheaper.
    private const double StartPenalty = 0.1;

    // Within a group the count comes first, and which of its units run only breaks ties.
    private const double OwnShareWeight = 0.02;

    /// <summary>The states nearest to these shares that keep every minimum time, by period and unit.</summary>
    public static bool[][]? Nearest(CommitmentProblem problem, double[][] shares, CancellationToken cancellation) =>
        Nearest(problem, UnitGroups.Singles(problem), shares, cancellation);

    /// <summary>The nearest states for these groups alone, in how many of each group run.</summary>
    public static bool[][]? Nearest(CommitmentProblem problem, int[][] groups, double[][] shares, CancellationToken cancellation, double onFromShare = OnFromShare)
    {
        var model = new LinearModel();
        var slacks = new Slacks(model, elastic: false);
        var timelines = groups.SelectMany(group => group).ToDictionary(unit => unit, unit => new UnitTimeline(problem.Units[unit], model, slacks));
        foreach (var (group, t) in groups.SelectMany(group => Enumerable.Range(0, shares.Length).Select(t => (group, t))))
        {
            foreach (var unit in group)
            {
                MinimumTimes.Add(timelines[unit], t);
                model.AddCost(timelines[unit].On[t], (group.Length > 1 ? OwnShareWeight : 1) * (onFromShare - shares[t][unit]));
                model.AddCost(timelines[unit].Start[t], StartPenalty);
            }

            if (group.Length > 1)
            {
                AddCountCost(model, Linear.Sum(group.Select(unit => timelines[unit].On[t])), group.Sum(unit => shares[t][unit]), onFromShare);
            }
        }

        // The minimum-time rows of one unit have integral vertices, so an LP will do unless counts tie units together.
        using var relaxation = problem.Solver.Relax(model);
        var nearest = relaxation.Solve(cancellation);
        if (nearest.HasValues && timelines.Values.Any(timeline => timeline.On.Any(on => Math.Abs(nearest[on] - 0.5) < 0.499)))
        {
            nearest = problem.Solver.Solve(model, new MipOptions { RelativeGap = 0.01, NodeLimit = 30, Light = true }, cancellation);
        }

        return nearest.HasValues ? [.. shares.Select((_, t) => Array.ConvertAll(problem.Units, unit => IsOn(unit, t)))] : null;

        bool IsOn(Unit unit, int t) => timelines.TryGetValue(unit.Index, out var timeline) && nearest[timeline.On[t]] > 0.5;
    }

    // As if the group's shares were stacked on as few units as can hold them.
    private static void AddCountCost(LinearModel model, Linear count, double share, double onFromShare)
    {
        var whole = Math.Floor(Math.Max(share, 0));
        Variable[] steps =
        [
            model.Continuous(0, whole, onFromShare - 1),
            model.Continuous(0, 1, onFromShare - (share - whole)),
            model.Continuous(cost: onFromShare),
        ];
        model.Require(count.EqualTo(Linear.Sum(steps)));
    }
}
