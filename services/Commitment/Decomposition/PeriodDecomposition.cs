using Headroom.Commitment.Cuts;
using Headroom.Commitment.Frequency;
using Headroom.Commitment.Periods;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Decomposition;

/// <summary>The day as its periods solved alone, with the rules across periods priced in (Dantzig-Wolfe).</summary>
internal sealed class PeriodDecomposition : IDisposable
{
    // The LP's duals are already good prices, so the first steps away from them are small.
    private const double FirstRadius = 0.05;

    private readonly DayModel day;
    private readonly ColumnGeneration prices;
    private readonly SearchLimits pricing;
    private readonly SearchLimits diving;
    private readonly SearchLimits completing;

    public PeriodDecomposition(DayModel day, PeriodPricer[] pricers, Solution relaxed)
    {
        this.day = day;
        Pricers = pricers;
        prices = new ColumnGeneration(day, Pricers, day.CouplingPrices(relaxed), FirstRadius);

        // Tolerances are shares of one period's part of the gap. Pricing gives the bound and so gets the most nodes; a dive is
        // corrected later, while a completed plan is final. All-or-nothing gains make a knapsack, which takes more nodes.
        var gapCost = Math.Max(Math.Abs(relaxed.Objective), 1) / day.Periods.Length * Math.Max(day.Problem.Gap, 1e-4);
        var isKnapsack = day.Problem.Settings.Droop == DroopMode.Fixed;
        pricing = new SearchLimits(150, 0.05 * gapCost);
        diving = new SearchLimits(isKnapsack ? 40 : 10, 0.1 * gapCost);
        completing = isKnapsack ? new SearchLimits(120, 0.02 * gapCost) : new SearchLimits(30, 0.005 * gapCost);
    }

    public PeriodPricer[] Pricers { get; }

    public double Bound => prices.Bound;

    /// <summary>The prices that gave the bound.</summary>
    public double[][] BestPrices => prices.Centre;

    /// <summary>The most that wrong cuts have cost any integral plan, summed over the periods.</summary>
    public double MostCutErrorCost() => Pricers.Sum(pricer =>
        pricer.IntegralPlans.Select(plan => new CutValidation([pricer.Problem.Period], plan.Solution).ErrorCost).DefaultIfEmpty().Max());

    /// <summary>One round of pricing. Null if it could not be finished, or showed a period to be impossible.</summary>
    public MasterOutcome? Round(CancellationToken cancellation) => prices.Round(pricing, cancellation);

    /// <summary>Whether a frequency limit, not the unit's own capacity, caps its output in some period.</summary>
    public bool IsLarge(int unit) => Array.Exists(Pricers, pricer => pricer.IsLarge(unit));

    /// <summary>A mix in which the large units are wholly on or off, as far as that could be arranged.</summary>
    public MasterOutcome? Dive(CancellationToken cancellation)
    {
        if (prices.Latest is null)
        {
            return null;
        }

        using var dive = prices.Fork();

        // A MILP solver places the small units better than this does, unless it must choose integral gains too.
        var large = day.Problem.Units.Where(unit => IsLarge(unit.Index) || day.Problem.Settings.Droop == DroopMode.Fixed).ToList();
        while (!cancellation.IsCancellationRequested)
        {
            var latest = dive.Latest!;
            var next = large.Where(unit => latest.On.Sum(on => Math.Min(on[unit.Index], 1 - on[unit.Index])) > 1e-3).MaxBy(unit => unit.Generator.MaxMw);
            if (next is null || MinimumTimeRounding.Nearest(day.Problem, latest.On, cancellation) is not { } on)
            {
                break;
            }

            large.Remove(next);
            dive.Fix(next.Index, on, diving, cancellation);
        }

        return dive.Latest;
    }

    /// <summary>Each period's best gains for the given units; null where none was found.</summary>
    public PeriodPlan?[] Complete(bool[][] on, CancellationToken cancellation) => Workers.Map(Pricers.Length, day.Problem.Threads, t =>
    {
        bool?[] states = [.. on[t].Select(isOn => (bool?)isOn)];
        Pricers[t].Price(prices.Centre[t], states, completing, cancellation);
        return Pricers[t].IntegralPlans.Where(plan => plan.Agrees(states)).MinBy(plan => plan.PricedCost(prices.Centre[t]));
    });

    public void Dispose() => prices.Dispose();
}
