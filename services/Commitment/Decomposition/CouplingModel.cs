using Headroom.Commitment.Coupling;
using Headroom.Commitment.Periods;
using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

/// <summary>The rules across periods on their own, over a copy of each period's link.</summary>
internal sealed class CouplingModel
{
    public CouplingModel(DayModel day)
    {
        Timeline = new Timeline(day.Problem, Model, new Slacks(Model, elastic: false));

        // Every link is bounded here, so that no prices make the model unbounded.
        var mostMw = day.Problem.Units.Max(unit => unit.RangeMw);
        Variable Copy(Variable variable) => Model.Continuous(0, double.IsFinite(day.Model[variable].Upper) ? day.Model[variable].Upper : mostMw);

        Links = [.. day.Periods.Select((period, t) => period.Link.Mirror(Timeline.On[t], Copy))];
        Timeline.Couple(Links);
    }

    public LinearModel Model { get; } = new();

    public Timeline Timeline { get; }

    public PeriodLink[] Links { get; }

    /// <summary>The coupling's part of a Lagrangian bound: the least that start-ups and the payments for the links can cost.</summary>
    public double LeastCost(double[][] prices, CancellationToken cancellation)
    {
        var priced = Model.Copy();
        foreach (var (variable, price) in Links.Zip(prices).SelectMany(period => period.First.All().Zip(period.Second)))
        {
            priced.AddCost(variable, price);
        }

        using var relaxation = Timeline.Problem.Solver.Relax(priced);
        return relaxation.Solve(cancellation).Bound;
    }
}
