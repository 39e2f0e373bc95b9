using Headroom.Commitment.Cuts;
using Headroom.Commitment.Formulation;
using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

/// <summary>How hard a period's search tries.</summary>
/// <param name="NodeLimit">After this many nodes, the search only finishes one integral plan.</param>
/// <param name="Tolerance">How far, in cost, the best plan may stay above the bound.</param>
/// <param name="NeedsPlan">False where only the bound is wanted, so that the search ends at its node limit.</param>
/// <param name="NeedsBound">False where only a plan is wanted, so that no cut need be checked against the simulator.</param>
internal readonly record struct SearchLimits(int NodeLimit, double Tolerance, bool NeedsPlan = true, bool NeedsBound = true);

/// <summary>Answers the master's prices for one period, and remembers every integral plan that it has found.</summary>
internal sealed class PeriodPricer(CutPools pools, int index) : IDisposable
{
    // Enough for the spatial disjunctions to be set on cuts that matter; later cuts come from integral solutions.
    private const int RootCutRounds = 3;

    // Each refuted plan leaves a cut, so a search seldom meets another.
    private const int MostExactSearches = 3;

    private readonly HashSet<string> tried = [];
    private readonly HashSet<PeriodPlan> refuted = [];
    private bool prepared;
    private double largestLossMw;

    public PeriodRelaxation Problem { get; } = new(pools, index);

    public List<PeriodPlan> IntegralPlans { get; } = [];

    /// <summary>How many LPs the latest search for a bound took.</summary>
    public int Effort { get; private set; }

    /// <summary>How many LPs all its searches have taken.</summary>
    public int Solves { get; private set; }

    /// <param name="prices">For each variable of the link.</param>
    /// <param name="states">For each unit: on, off, or null for free.</param>
    /// <param name="limits">When to give up.</param>
    /// <param name="cancellation">Ends the search with the bound reached.</param>
    public PeriodOutcome Price(double[] prices, bool?[] states, SearchLimits limits, CancellationToken cancellation)
    {
        Problem.SetPrices(prices);
        if (!prepared)
        {
            Prepare(cancellation);
        }

        var search = new BranchAndBound(Problem, limits, cancellation);
        var outcome = search.Run(Problem.Ranges(states), BestKnown(prices, states)?.PricedCost(prices) ?? double.PositiveInfinity);
        Solves += search.Solves;
        Effort = limits.NeedsBound ? search.Solves : Effort;
        IntegralPlans.AddRange(outcome.Plans.Where(plan => plan.IsIntegral));
        if (largestLossMw == 0 && IntegralPlans.Count > 0)
        {
            largestLossMw = Problem.Period.LargestUnitMw(IntegralPlans[^1].Solution);
        }

        return outcome;
    }

    /// <summary>The best plan with these states; null if none was found.</summary>
    public PeriodPlan? Complete(double[] prices, bool?[] states, SearchLimits limits, CancellationToken cancellation)
    {
        Price(prices, states, limits, cancellation);
        return BestKnown(prices, states);
    }

    /// <summary>
    /// The best known plan whose decisions pass the exact check, which a search makes only roughly. Where gains are all or nothing,
    /// the cheapest plans lie so near a limit that some fail it.
    /// </summary>
    public PeriodPlan? CompleteExactly(double[] prices, bool?[] states, SearchLimits limits, CancellationToken cancellation)
    {
        Problem.SetPrices(prices);
        Problem.KeepMargin(pools.Problem.RoundingMarginMw);
        var best = BestSecure(prices, states, cancellation, out var isAnyRefuted);
        for (var search = 0; search < MostExactSearches && isAnyRefuted; search++)
        {
            Price(prices, states, limits, cancellation);
            best = BestSecure(prices, states, cancellation, out isAnyRefuted);
        }

        Problem.KeepMargin(0);
        return best;
    }

    /// <summary>The period's LP at the present prices, after a few rounds of cuts.</summary>
    public Solution SolveRoot(CancellationToken cancellation)
    {
        var root = Problem.Solve(Problem.Ranges([]), double.PositiveInfinity, cancellation);
        for (var round = 0; round < RootCutRounds && root.HasValues && Problem.Period.SeparateForSearch(root).IsCutOff; round++)
        {
            root = Problem.Solve(Problem.Ranges([]), double.PositiveInfinity, cancellation);
        }

        return root;
    }

    /// <summary>The bound of the period's LP, without branching.</summary>
    public double RootBound(double[] prices, CancellationToken cancellation)
    {
        Problem.SetPrices(prices);
        return Problem.Solve(Problem.Ranges([]), double.PositiveInfinity, cancellation).Bound;
    }

    /// <summary>Looks for a plan with these states, unless one is known or has been looked for.</summary>
    public void TryOnce(double[] prices, bool?[] states, SearchLimits limits, CancellationToken cancellation)
    {
        if (tried.Add(string.Join(',', states)) && !IntegralPlans.Exists(known => known.Agrees(states)))
        {
            Price(prices, states, limits, cancellation);
        }
    }

    /// <summary>Whether the unit could exceed the largest loss of this period's first plan.</summary>
    public bool IsLarge(int unit) => pools.Problem.Units[unit].Generator.MaxMw >= largestLossMw;

    public void Dispose() => Problem.Dispose();

    private PeriodPlan? BestKnown(double[] prices, bool?[] states) =>
        IntegralPlans.Where(plan => plan.Agrees(states) && !refuted.Contains(plan)).MinBy(plan => plan.PricedCost(prices));

    private PeriodPlan? BestSecure(double[] prices, bool?[] states, CancellationToken cancellation, out bool isAnyRefuted)
    {
        isAnyRefuted = false;
        while (BestKnown(prices, states) is { } best && !cancellation.IsCancellationRequested)
        {
            if (Problem.CanBeSecured(best, cancellation))
            {
                return best;
            }

            isAnyRefuted = refuted.Add(best);
        }

        return null;
    }

    private void Prepare(CancellationToken cancellation)
    {
        var root = SolveRoot(cancellation);
        if (root.HasValues)
        {
            Problem.AddSpatialDisjunctions(root);
        }

        prepared = true;
    }
}
