using Headroom.Commitment.Cuts;
using Headroom.Commitment.Decomposition;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Relaxations;
using Headroom.Commitment.Search.Heuristics;
using Headroom.Solver;

namespace Headroom.Commitment.Search.Bounds;

/// <summary>What can be shown of a day by valid inequalities alone, with no tangent and no linearised flow.</summary>
internal static class Proof
{
    // By then a period's bound lies within about 0.05 % of the best that the valid cuts can give.
    private const int MostNodes = 150;
    private const double ToleranceShare = 5e-4;

    // In nodes times the square of the units. A larger fleet has dearer nodes and a tighter LP, so it gets fewer.
    private const int MostWork = 800_000;

    /// <summary>The Lagrangian bound at the search's prices. It is as high as time allowed, and may be minus infinity.</summary>
    public static double LowerBound(DayModel day, double[][] prices, double costScale, CancellationToken cancellation)
    {
        var couplingCost = new CouplingModel(day.Problem).LeastCost(prices, cancellation);
        var toleranceCost = ToleranceShare * Math.Max(Math.Abs(costScale), 1) / day.Periods.Length;
        return couplingCost + PeriodBounds(ValidPools(day.Problem), prices, toleranceCost, cancellation).Sum();
    }

    /// <summary>Tries the cheapest proofs first: the day's LP, each period alone, then a short search of the whole day.</summary>
    public static bool ShowsImpossible(CommitmentProblem problem, CancellationToken cancellation)
    {
        var day = new DayModel(ValidPools(problem));
        using var relaxation = new DayRelaxation(day);
        var relaxed = relaxation.Relax(cancellation);
        if (!relaxed.HasValues)
        {
            return relaxed.Status == SolveStatus.Infeasible;
        }

        var anyPlanWillDo = Math.Max(Math.Abs(relaxed.Objective), 1);
        if (PeriodBounds(day.Pools, day.CouplingPrices(relaxed), anyPlanWillDo, cancellation).Contains(double.PositiveInfinity))
        {
            return true;
        }

        day.AddAllKnownCuts();
        var options = HeuristicMilp.Options(gap: 1, problem.Seed) with { ConfirmsInfeasibility = true };
        return problem.Solver.Solve(day.Model, options, cancellation).Status == SolveStatus.Infeasible;
    }

    private static CutPools ValidPools(CommitmentProblem problem) => new(problem with { UsesValidCutsOnly = true });

    // Every period gets the bound of its root first, so that running out of time weakens the sum and does not lose it.
    private static double[] PeriodBounds(CutPools pools, double[][] prices, double toleranceCost, CancellationToken cancellation)
    {
        var problem = pools.Problem;
        using var owner = new PeriodPricers(pools);
        var pricers = owner.All;
        var rootBounds = Workers.Map(pricers.Length, problem.Threads, t => pricers[t].RootBound(prices[t], cancellation));
        var limits = new SearchLimits(Math.Min(MostNodes, MostWork / problem.Units.Length / problem.Units.Length), toleranceCost, NeedsPlan: false);
        return Workers.Map(pricers.Length, problem.Threads, t => Math.Max(rootBounds[t], pricers[t].Price(prices[t], [], limits, cancellation).Bound));
    }
}
