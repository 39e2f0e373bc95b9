using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

/// <summary>Answers the master's prices for one period, and remembers every plan that it has found.</summary>
internal sealed class PeriodPricer(CommitmentProblem day, int index, double tolerance) : IDisposable
{
    private const int RootCutRounds = 3;

    private readonly List<PeriodPlan> wholePlans = [];
    private bool prepared;

    public PeriodProblem Problem { get; } = new(day, index);

    public PeriodOutcome Price(double[] prices, int nodeLimit, CancellationToken cancellation)
    {
        Problem.SetPrices(prices);
        if (!prepared)
        {
            Prepare(cancellation);
        }

        var knownCost = wholePlans.Select(plan => plan.PricedCost(prices)).DefaultIfEmpty(double.PositiveInfinity).Min();
        var outcome = new PeriodSearch(Problem, tolerance, cancellation).Run(WholeRanges(), knownCost, nodeLimit);
        wholePlans.AddRange(outcome.Plans.Where(plan => plan.IsWhole));
        return outcome;
    }

    /// <summary>The best gains for given units; null if none was found.</summary>
    public PeriodPlan? Complete(bool[] on, double[] prices, CancellationToken cancellation)
    {
        const int NodeLimit = 30;
        const double ToleranceShare = 0.1;
        Problem.SetPrices(prices);
        var ranges = WholeRanges();
        foreach (var (unit, isOn) in on.Index())
        {
            ranges[unit] = isOn ? new Interval(1, 1) : new Interval(0, 0);
        }

        var outcome = new PeriodSearch(Problem, ToleranceShare * tolerance, cancellation).Run(ranges, double.PositiveInfinity, NodeLimit);
        var best = outcome.Plans.Where(plan => plan.IsWhole).MinBy(plan => plan.Solution.Objective);
        wholePlans.AddRange(best is null ? [] : [best]);
        return best;
    }

    public void Dispose() => Problem.Dispose();

    private Interval[] WholeRanges() => [.. Problem.Decisions.Select(decision => decision.Whole)];

    private void Prepare(CancellationToken cancellation)
    {
        var root = Problem.Solve(WholeRanges(), cancellation);
        for (var round = 0; round < RootCutRounds && root.HasValues && Problem.CutInsecure(root); round++)
        {
            root = Problem.Solve(WholeRanges(), cancellation);
        }

        if (root.Status == SolveStatus.Optimal)
        {
            Problem.AddToleranceDecisions(root);
        }

        prepared = true;
    }
}
