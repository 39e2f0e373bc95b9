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
    // In nodes times units. Where the LP is tight, a period's bound is nearly all made in its first nodes. A weak LP needs about 150.
    private const int QuickWork = 800;
    private const int ThoroughWork = 11_000;
    private const int MostNodes = 150;
    private const double ToleranceShare = 5e-4;

    /// <summary>The Lagrangian bound at the search's prices. It is as high as time allowed, and may be minus infinity.</summary>
    public static double LowerBound(DayModel day, double[][] prices, double costScale, bool isThorough, CancellationToken cancellation)
    {
        var couplingCost = new CouplingModel(day.Problem).LeastCost(prices, cancellation);
        var toleranceCost = ToleranceShare * Math.Max(Math.Abs(costScale), 1) / day.Periods.Length;
        return couplingCost + PeriodBounds(ValidPools(day.Problem, isThorough), prices, Limits(day.Problem, isThorough, toleranceCost), cancellation).Sum();
    }

    /// <summary>Tries the cheapest proofs first: the day's LP, each period alone, then a short search of the whole day.</summary>
    public static bool ShowsImpossible(CommitmentProblem problem, CancellationToken cancellation)
    {
        var day = new DayModel(ValidPools(problem, isThorough: false));
        using var relaxation = new DayRelaxation(day);
        var relaxed = relaxation.Relax(cancellation);
        if (!relaxed.HasValues)
        {
            return relaxed.Status == SolveStatus.Infeasible;
        }

        var anyPlanWillDo = Limits(problem, isThorough: false, toleranceCost: Math.Max(Math.Abs(relaxed.Objective), 1));
        if (PeriodBounds(day.Pools, day.CouplingPrices(relaxed), anyPlanWillDo, cancellation).Contains(double.PositiveInfinity))
        {
            return true;
        }

        day.AddAllKnownCuts();
        var options = HeuristicMilp.Options(gap: 1, problem.Seed) with { ConfirmsInfeasibility = true };
        return problem.Solver.Solve(day.Model, options, cancellation).Status == SolveStatus.Infeasible;
    }

    private static CutPools ValidPools(CommitmentProblem problem, bool isThorough) => new(problem with { UsesValidCutsOnly = true }, isThorough: isThorough);

    private static SearchLimits Limits(CommitmentProblem problem, bool isThorough, double toleranceCost) =>
        new(Math.Min(MostNodes, (isThorough ? ThoroughWork : QuickWork) / problem.Units.Length), toleranceCost, NeedsPlan: false);

    // Every period gets the bound of its root first, so that running out of time weakens the sum and does not lose it.
    private static double[] PeriodBounds(CutPools pools, double[][] prices, SearchLimits limits, CancellationToken cancellation)
    {
        var problem = pools.Problem;
        using var owner = new PeriodPricers(pools);
        var pricers = owner.All;
        var rootBounds = Workers.Map(pricers.Length, problem.Threads, t => pricers[t].RootBound(prices[t], cancellation));
        return Workers.Map(pricers.Length, problem.Threads, t => Math.Max(rootBounds[t], pricers[t].Price(prices[t], [], limits, cancellation).Bound));
    }
}
