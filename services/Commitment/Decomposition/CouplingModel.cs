using Headroom.Commitment.Formulation;
using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

/// <summary>The rules across periods on their own, over each period's link.</summary>
internal sealed class CouplingModel
{
    private readonly CommitmentProblem problem;

    public CouplingModel(CommitmentProblem problem)
    {
        this.problem = problem;
        var timelines = new Timelines(problem, Model, new Slacks(Model, elastic: false));
        timelines.AddRules();
        Links = [.. Enumerable.Range(0, problem.PeriodCount).Select(timelines.LinkAt)];
        On = [.. Enumerable.Range(0, problem.PeriodCount).Select(t => Array.ConvertAll(timelines.Units, unit => unit.On[t]))];
    }

    public LinearModel Model { get; } = new();

    public PeriodLink[] Links { get; }

    /// <summary>By period and unit.</summary>
    public Variable[][] On { get; }

    /// <summary>The coupling's part of a Lagrangian bound: the least that start-ups and the payments for the links can cost.</summary>
    public double LeastCost(double[][] prices, CancellationToken cancellation)
    {
        var priced = Model.Copy();
        foreach (var (shared, price) in Links.Zip(prices).SelectMany(period => period.First.Shared.Zip(period.Second)))
        {
            priced.AddCost(shared.Variable, price);
        }

        using var relaxation = problem.Solver.Relax(priced);
        return relaxation.Solve(cancellation).Bound;
    }
}
