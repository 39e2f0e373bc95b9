using Headroom.Commitment.Decomposition;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Relaxations;
using Headroom.Commitment.Search.Bounds;
using Headroom.Commitment.Search.Heuristics;
using Headroom.Commitment.Search.State;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Search.Steps;

/// <summary>What the steps of one search work on: the relaxations, the cuts, the incumbent and the bound.</summary>
internal sealed class SearchState : IDisposable
{
    // The gap asked for is a promise. On a small day the first steps are cheap, and go on inside a wide gap until the schedule is this near.
    private const int PolishingSteps = 10;
    private const double PolishedGap = 0.003;

    private readonly PeriodPricers? pricers;
    private PeriodDecomposition? periods;
    private DayTree? tree;

    /// <summary>Measures the day, which with frequency limits takes each period's LP.</summary>
    public SearchState(DayModel day, Incumbent incumbent, Deadline deadline, StepLog log)
    {
        (Day, Incumbent, Deadline, Log) = (day, incumbent, deadline, log);
        Relaxation = new DayRelaxation(day);
        if (Problem.Simulator is not null && Problem.Settings.Strategy != Strategy.Plain && !Problem.TiesResources)
        {
            pricers = log.Record("solve_period_relaxations", "solving each period's relaxation", incumbent, SolvePeriodRelaxations);
        }

        Profile = DayProfile.Measure(day, pricers);
    }

    public DayModel Day { get; }

    public CommitmentProblem Problem => Day.Problem;

    public Incumbent Incumbent { get; }

    public Deadline Deadline { get; }

    public CancellationToken Searching => Deadline.Searching;

    public StepLog Log { get; }

    public DayProfile Profile { get; }

    /// <summary>The day's live LP, which makes candidates secure.</summary>
    public DayRelaxation Relaxation { get; private set; }

    /// <summary>The optimum of the day's LP; null until it is solved.</summary>
    public Solution? Relaxed { get; private set; }

    /// <summary>Null unless the day's LP was solved unit by unit.</summary>
    public UnitDecomposition? Units { get; set; }

    public BackgroundRelaxation? Background { get; set; }

    public BackgroundProof? EarlyProof { get; set; }

    /// <summary>Each period on its own. Only a day with frequency limits, and whose resources are not tied together, has them.</summary>
    public PeriodPricers Pricers => pricers ?? throw new InvalidOperationException("This day's periods are not solved alone.");

    /// <summary>The search for prices. It starts from the duals of the day's LP, if that is solved by the time of its first use.</summary>
    public PeriodDecomposition? Periods => periods ??= pricers is null ? null : NewDecomposition();

    /// <summary>Its first use must follow the solving of the day's LP, which it takes over.</summary>
    public DayTree Tree => tree ??= new DayTree(Day, TakeRelaxation(), Relaxed!, Incumbent, Deadline);

    /// <summary>What the strongest relaxation so far takes the optimum to be.</summary>
    public double Estimate { get; set; }

    /// <summary>How much of each unit that relaxation uses; null before there is one.</summary>
    public FractionalCommitment? Fractional { get; set; }

    public FixAndDispatch Dispatcher => new(Day, Relaxation, Periods, Deadline);

    public NeighbourhoodSearch Neighbourhoods { get => field ??= new NeighbourhoodSearch(Day, Dispatcher, Incumbent, Searching); private set; }

    public bool HasSchedule => Incumbent.Dispatch is not null;

    public bool IsDone => Searching.IsCancellationRequested || Incumbent.IsImpossible || (Incumbent.IsSettled && !IsWorthPolishing);

    /// <summary>The prices that gave the best bound; null where neither the day's LP nor its periods were solved.</summary>
    public double[][]? BestPrices => periods?.BestPrices ?? (Relaxed is not null ? Day.CouplingPrices(Relaxed) : pricers is null ? null : Day.NoPrices());

    /// <summary>The most that cuts which are too strict have been seen to cost.</summary>
    public double CutErrorCost => periods?.MostCutErrorCost() ?? 0;

    private bool IsWorthPolishing =>
        Profile is { IsSmall: true, HasFrequencyLimits: true } && Log.Steps.Count < PolishingSteps && Incumbent.GapCost > PolishedGap * Math.Abs(Incumbent.Cost);

    public PeriodDecomposition NewDecomposition() =>
        new(Day, Pricers.All, Relaxed is null ? null : Day.CouplingPrices(Relaxed), Estimate, Profile.HasQuickPeriods);

    /// <summary>A dispatch fixes its LP's decisions, so a bound needs an LP that has seen none.</summary>
    public void RenewRelaxation() => TakeRelaxation().Dispose();

    /// <summary>Takes a solution of the day's LP as the relaxation to search near.</summary>
    public void Adopt(Solution relaxed)
    {
        Incumbent.RaiseBound(relaxed.Bound);
        if (relaxed.HasValues)
        {
            (Relaxed, Estimate, Fractional) = (relaxed, relaxed.Objective, FractionalCommitment.Of(Day, relaxed));
        }
    }

    public void Dispose()
    {
        Background?.Dispose();
        EarlyProof?.Dispose();
        Units?.Dispose();
        tree?.Dispose();
        periods?.Dispose();
        pricers?.Dispose();
        Relaxation.Dispose();
    }

    private DayRelaxation TakeRelaxation()
    {
        var taken = Relaxation;
        Relaxation = new DayRelaxation(Day);
        Neighbourhoods = null!;
        return taken;
    }

    private PeriodPricers SolvePeriodRelaxations()
    {
        var solved = new PeriodPricers(Day.Pools);
        solved.SolveRoots(Day, Searching);
        Incumbent.RaiseBound(solved.RootsBound);
        Estimate = solved.RootsBound;
        Fractional = Array.TrueForAll(solved.Roots, root => root.HasValues) ? FractionalCommitment.Of(solved) : null;
        return solved;
    }
}
