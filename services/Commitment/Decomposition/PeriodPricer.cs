using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

/// <summary>How hard a period's search tries.</summary>
/// <param name="NodeLimit">After this many nodes, the search only finishes one integral plan.</param>
/// <param name="Tolerance">How far, in cost, the best plan may stay above the bound.</param>
/// <param name="NeedsPlan">False where only the bound is wanted, so that the search ends at its node limit.</param>
/// <param name="NeedsBound">False where only a plan is wanted, so that no cut need be checked against the simulator.</param>
internal readonly record struct SearchLimits(int NodeLimit, double Tolerance, bool NeedsPlan = true, bool NeedsBound = true);

/// <summary>Answers the master's prices for one period, and remembers every integral plan that it has found.</summary>
internal sealed class PeriodPricer(CommitmentProblem day, int index) : IDisposable
{
    // Enough for the spatial disjunctions to be set on cuts that matter; later cuts come from integral solutions.
    private const int RootCutRounds = 3;

    private readonly HashSet<string> tried = [];
    private bool prepared;
    private double largestLossMw;

    public PeriodRelaxation Problem { get; } = new(day, index);

    public List<PeriodPlan> IntegralPlans { get; } = [];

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

        var knownCost = IntegralPlans.Where(plan => plan.Agrees(states)).Select(plan => plan.PricedCost(prices)).DefaultIfEmpty(double.PositiveInfinity).Min();
        var outcome = new BranchAndBound(Problem, limits, cancellation).Run(Ranges(states), knownCost);
        IntegralPlans.AddRange(outcome.Plans.Where(plan => plan.IsIntegral));
        if (largestLossMw == 0 && IntegralPlans.Count > 0)
        {
            largestLossMw = Problem.Period.GeneratorMw.Max(power => IntegralPlans[^1].Solution[power]);
        }

        return outcome;
    }

    /// <summary>The period's LP at the present prices, after a few rounds of cuts.</summary>
    public Solution SolveRoot(CancellationToken cancellation)
    {
        var root = Problem.Solve(Ranges([]), double.PositiveInfinity, cancellation);
        for (var round = 0; round < RootCutRounds && root.HasValues && Problem.Period.SeparateForSearch(root).IsCutOff; round++)
        {
            root = Problem.Solve(Ranges([]), double.PositiveInfinity, cancellation);
        }

        return root;
    }

    /// <summary>The bound of the period's LP, without branching.</summary>
    public double RootBound(double[] prices, CancellationToken cancellation)
    {
        Problem.SetPrices(prices);
        return Problem.Solve(Ranges([]), double.PositiveInfinity, cancellation).Bound;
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
    public bool IsLarge(int unit) => day.Units[unit].Generator.MaxMw >= largestLossMw;

    public void Dispose() => Problem.Dispose();

    private Interval[] Ranges(bool?[] states) =>
    [
        .. Problem.Disjunctions.Select((decision, position) => states.ElementAtOrDefault(position) switch
        {
            true => new Interval(1, 1),
            false => new Interval(0, 0),
            null => decision.Whole,
        }),
    ];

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
