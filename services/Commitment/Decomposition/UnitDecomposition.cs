using Headroom.Commitment.Cuts;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Resources;
using Headroom.Commitment.Resources.Generators;
using Headroom.Solver;
using Headroom.Solver.Sifting;

namespace Headroom.Commitment.Decomposition;

/// <summary>The LP of a day without frequency limits, from its units solved alone at prices for energy, reserve and lines.</summary>
internal sealed class UnitDecomposition : IDisposable
{
    private const double ToleranceShareOfGap = 0.1;
    private const double LeastToleranceShare = 1e-6;
    private const double MostToleranceShare = 2e-4;

    private readonly DayModel day;
    private readonly LagrangianRelaxation units;
    private readonly SiftingSolver sifting;

    public UnitDecomposition(DayModel day)
    {
        this.day = day;
        var linkingRows = day.Periods.SelectMany(period => period.Reserves.Rows.Concat(period.Lines?.Rows.Values ?? Enumerable.Empty<Row>()).Prepend(period.Balance.Row));
        units = new LagrangianRelaxation(day.Model, linkingRows.Concat(day.AdequacyRows), day.Problem.Solver, day.Problem.Threads);
        sifting = new SiftingSolver(day.Model, units, day.Problem.Solver);
    }

    /// <summary>Of the day's LP, where the search for prices ended.</summary>
    public Basis? Basis => sifting.Basis;

    /// <summary>
    /// The decisions that no price so far has changed, and what no price has called on, such as shedding at most buses.
    /// Outputs are left free, since a whole unit may need others to give way that a part of one did not.
    /// </summary>
    public IEnumerable<(Variable Variable, double Value)> Unmoved =>
        sifting.Fixings.Where(fixing => day.Model[fixing.Variable].IsInteger || units.IsAlone(fixing.Variable.Index));

    /// <returns>A nearly optimal solution. Where there is none, as on an impossible day, its bound still holds.</returns>
    public Solution Relax(CancellationToken cancellation)
    {
        var firstPrices = new double[day.Model.Rows.Length];
        Array.ForEach(day.Periods, period => firstPrices[period.Balance.Row.Index] = MeritOrderPrice(period.Index));
        var toleranceShare = Math.Clamp(ToleranceShareOfGap * day.Problem.Gap, LeastToleranceShare, MostToleranceShare);
        return sifting.Solve(firstPrices, toleranceShare, day.SeparateKnown, cancellation);
    }

    /// <summary>The starts and stops that no schedule has which costs less than this.</summary>
    public IEnumerable<Variable> SwitchesDearerThan(double cost, CancellationToken cancellation)
    {
        var (bound, prices) = sifting.Best;
        IEnumerable<Variable> Unaffordable(Func<UnitTimeline, Variable[]> switches) =>
            units.Unaffordable(prices, day.Timelines.Units.SelectMany(switches), Math.Max(cost - bound, 0), cancellation);

        // Taken together, a spell would be paid for both its start and its stop.
        return double.IsFinite(cost - bound) ? [.. Unaffordable(unit => unit.Start), .. Unaffordable(unit => unit.Stop)] : [];
    }

    public void Dispose() => units.Dispose();

    // For one MW over the period: the cost of the last resource that the load needs, with each unit at full load.
    private double MeritOrderPrice(int t)
    {
        var problem = day.Problem;
        double CostPerMw(ResourceModel resource) => resource is Unit unit ? unit.FullLoadCostPerMwh * problem.PeriodHours
            : day.Periods[t].Terms.OutputMw[resource.Index].Terms is [var output, ..] ? day.Model[output.Variable].Cost / output.Coefficient
            : 0;
        var (unservedMw, price) = (problem.DemandMw(t), 0.0);
        foreach (var resource in problem.Resources.Where(resource => resource is not Unit unit || !unit.MustBeOff(t)).OrderBy(CostPerMw).TakeWhile(_ => unservedMw > 0))
        {
            unservedMw -= resource.Reach(t).MostMw;
            price = CostPerMw(resource);
        }

        return price;
    }
}
