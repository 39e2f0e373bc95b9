using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

/// <summary>
/// A bound for the whole day from its periods solved alone, with the rules across periods priced in (Lagrangian relaxation).
/// Any prices give a true bound; column generation looks for better ones.
/// </summary>
internal sealed class PeriodDecomposition : IDisposable
{
    private readonly DayModel day;
    private readonly Master master;
    private double[][] centre;
    private double radius;

    public PeriodDecomposition(DayModel day, Solution relaxed)
    {
        this.day = day;
        master = new Master(day);
        centre = CouplingPrices(day, relaxed);
        var tolerance = Math.Max(Math.Abs(relaxed.Objective), 1) / day.Periods.Length * Math.Max(day.Problem.Gap * 0.05, 1e-6);
        Pricers = [.. day.Periods.Select((_, t) => new PeriodPricer(day.Problem, t, tolerance))];
    }

    public PeriodPricer[] Pricers { get; }

    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>The master's last answer; null before the first round.</summary>
    public MasterOutcome? Latest { get; private set; }

    /// <summary>Solves every period at the master's prices and asks for new ones. Null if that could not be finished.</summary>
    public MasterOutcome? Round(CancellationToken cancellation)
    {
        var prices = Latest?.Prices ?? centre;
        var outcomes = Workers.Map(Pricers.Length, day.Problem.Threads, t => Pricers[t].Price(prices[t], 150, cancellation));
        if (Array.Exists(outcomes, outcome => double.IsPositiveInfinity(outcome.Bound)))
        {
            Bound = double.PositiveInfinity;
            return null;
        }

        foreach (var (t, outcome) in outcomes.Index())
        {
            master.DropBelow(t, prices[t], outcome.Bound);
            outcome.Plans.ForEach(plan => master.Add(t, plan));
        }

        if ((Latest ?? master.Solve(centre, radius: 0, cancellation)) is not { } asked)
        {
            return null;
        }

        var bound = asked.CouplingCost + outcomes.Sum(outcome => outcome.Bound);
        Recentre(asked, bound);
        var next = master.Solve(centre, radius, cancellation);
        Latest = next ?? Latest;
        return next;
    }

    /// <summary>Each period's best gains for the given units; null where none was found.</summary>
    public PeriodPlan?[] Complete(bool[][] on, CancellationToken cancellation)
    {
        var plans = Workers.Map(Pricers.Length, day.Problem.Threads, t => Pricers[t].Complete(on[t], centre[t], cancellation));
        foreach (var (t, plan) in plans.Index().Where(entry => entry.Item is not null))
        {
            master.Add(t, plan!);
        }

        return plans;
    }

    public void Dispose()
    {
        master.Dispose();
        Array.ForEach(Pricers, pricer => pricer.Dispose());
    }

    // What the rules across periods pay each linked variable at the optimum of the day's relaxation.
    private static double[][] CouplingPrices(DayModel day, Solution relaxed)
    {
        var price = new double[day.Model.Columns.Length];
        for (var row = day.CouplingRows.Start.Value; row < day.CouplingRows.End.Value; row++)
        {
            foreach (var term in day.Model.Rows[row].Terms)
            {
                price[term.Variable.Index] += relaxed.Duals[row] * term.Coefficient;
            }
        }

        return [.. day.Periods.Select(period => Array.ConvertAll(period.Link.All(), variable => price[variable.Index]))];
    }

    private void Recentre(MasterOutcome asked, double bound)
    {
        radius = Latest is null ? 0.05
            : bound - Bound > 0.5 * (asked.Estimate - Bound) ? radius * 1.5
            : bound < Bound ? radius * 0.7
            : radius;
        if (bound > Bound)
        {
            (Bound, centre) = (bound, asked.Prices);
        }
    }
}
