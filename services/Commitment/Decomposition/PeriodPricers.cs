using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

/// <summary>Owns one pricer for each period.</summary>
internal sealed class PeriodPricers(CommitmentProblem problem) : IDisposable
{
    public PeriodPricer[] All { get; } = Workers.Map(problem.PeriodCount, problem.Threads, t => new PeriodPricer(problem, t));

    /// <summary>
    /// Solves each period's LP alone, and gives the day's model the rows that they needed, which are far cheaper to find there.
    /// False if a period is infeasible by itself.
    /// </summary>
    public bool FindRowsFor(DayModel day, CancellationToken cancellation)
    {
        var roots = Workers.Map(All.Length, problem.Threads, t => All[t].SolveRoot(cancellation));
        foreach (var (period, pricer, root) in day.Periods.Zip(All, roots).Where(entry => entry.Third.HasValues))
        {
            period.AddNearlyBindingRows(pricer.Problem.Period, root);
        }

        return !Array.Exists(roots, root => root.Status == SolveStatus.Infeasible);
    }

    public void Dispose() => Array.ForEach(All, pricer => pricer.Dispose());
}
