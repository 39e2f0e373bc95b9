using Headroom.Commitment.Cuts;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

/// <summary>Owns one pricer for each period.</summary>
internal sealed class PeriodPricers(CutPools pools) : IDisposable
{
    private readonly CommitmentProblem problem = pools.Problem;

    public PeriodPricer[] All { get; } = Workers.Map(pools.Problem.PeriodCount, pools.Problem.Threads, t => new PeriodPricer(pools, t));

    /// <summary>Each period's LP alone, without prices.</summary>
    public Solution[] Roots { get; private set; } = [];

    /// <summary>A bound for the day, since starts and stops cost 0 or more. It is infinite if a period is infeasible by itself.</summary>
    public double RootsBound => Array.Exists(Roots, root => root.Status == SolveStatus.Infeasible) ? double.PositiveInfinity : Roots.Sum(root => root.Bound);

    /// <summary>How weak those LPs are: the share of the load that units give beyond what they could if they were wholly on.</summary>
    public double UncoveredShare => All.Zip(Roots).Where(entry => entry.Second.HasValues).Sum(entry => UncoveredMw(entry.First.Problem.Period, entry.Second))
        / Math.Max(Enumerable.Range(0, All.Length).Sum(problem.DemandMw), 1);

    /// <summary>Solves each period's LP alone, and gives the day's model the rows that they needed, which are far cheaper to find there.</summary>
    public void SolveRoots(DayModel day, CancellationToken cancellation)
    {
        Roots = Workers.Map(All.Length, problem.Threads, t => All[t].SolveRoot(cancellation));
        foreach (var (period, pricer, root) in day.Periods.Zip(All, Roots).Where(entry => entry.Third.HasValues))
        {
            period.AddNearlyBindingRows(pricer.Problem.Period, root);
        }
    }

    public void Dispose() => Array.ForEach(All, pricer => pricer.Dispose());

    private static double UncoveredMw(PeriodModel period, Solution root)
    {
        var trips = PoolSeparation.TripsWithLoss(period, root).Where(trip => trip.Generator is not null);
        return new PoolSeparation(period, root).Tightest(trips)
            .GroupBy(entry => entry.Trip, entry => entry.ToleratedMw)
            .Sum(trip => Math.Max(root[period.Frequency!.CountedLossMw(trip.Key)] - (trip.Min() * root[period.On[trip.Key.Generator!.Value]]), 0));
    }
}
