using Headroom.Commitment.Coupling;
using Headroom.Commitment.Periods;
using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

internal static class MinimumTimeRounding
{
    // A unit too many costs money; a unit too few can leave a period with no plan.
    private const double OnFromShare = 0.45;

    // Between equally near roundings, the one with fewer starts is the cheaper.
    private const double StartPenalty = 0.1;

    /// <summary>
    /// The states nearest to these shares that keep every minimum time, by period and unit. The minimum-time rows have
    /// integral vertices, so an LP finds them.
    /// </summary>
    public static bool[][]? Nearest(CommitmentProblem problem, double[][] shares, CancellationToken cancellation)
    {
        var model = new LinearModel();
        var timeline = new Timeline(problem, model, new Slacks(model, elastic: false));
        foreach (var unit in problem.Units)
        {
            for (var t = 0; t < shares.Length; t++)
            {
                MinimumTimes.Add(timeline, unit, t);
                model.AddCost(timeline.On[t][unit.Index], OnFromShare - shares[t][unit.Index]);
                model.AddCost(timeline.Start[t][unit.Index], StartPenalty);
            }
        }

        using var relaxation = problem.Solver.Relax(model);
        var nearest = relaxation.Solve(cancellation);
        return nearest.HasValues ? [.. timeline.On.Select(on => Array.ConvertAll(on, variable => nearest[variable] > 0.5))] : null;
    }
}
