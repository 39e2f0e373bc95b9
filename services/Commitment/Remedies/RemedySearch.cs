using Headroom.Commitment.Formulation;
using Headroom.Commitment.Infeasibility;
using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Resources.Generators;
using Headroom.Commitment.Search.State;
using Headroom.Grid.Resources;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Remedies;

/// <summary>
/// Finds changed inputs with which an impossible day has a schedule. A requirement is eased only where easing all the
/// milder ones is not enough, and a remedy is returned only once a dispatch has met it with nothing short.
/// </summary>
internal sealed class RemedySearch
{
    // Easing converges in a few rounds for each requirement.
    private const int MostRounds = 40;

    // A frequency limit may grow to a multiple of itself, or to a share of nominal frequency: 1 Hz and 2 Hz/s at 50 Hz.
    private const double MostLimitMultiple = 1.5;
    private const double MostDeviationShare = 0.02;
    private const double MostRocofShare = 0.04;

    private static readonly string[] Balance = ["energy", "surplus"];
    private static readonly string[] Secondary = ["secondary_up", "secondary_down"];
    private static readonly string[] Operating = ["operating_up", "operating_down"];

    private readonly Trial diagnosed;
    private readonly CommitmentRequest request;
    private readonly Deadline deadline;
    private readonly Remedy remedy = new();

    /// <summary>Where set, the load gives way in these periods alone, and before anything else.</summary>
    private HashSet<int>? unbalancedPeriods;

    private RemedySearch(Trial diagnosed, Deadline deadline) =>
        (this.diagnosed, request, this.deadline) = (diagnosed, diagnosed.Day.Problem.Request, deadline);

    /// <returns>Null if none was found, or time ran out first.</returns>
    public static Remedy? Run(InfeasibilityDiagnosis diagnosis, Deadline deadline)
    {
        if (diagnosis.LeastShort is not { } leastShort)
        {
            return null;
        }

        var reserves = Reserves(diagnosis.Day.Problem);
        string[][] gravestFirst = [["line", "interface"], FrequencySides.LimitKinds, ["line_outage"], ["line_after_trip"], ["final_charge"], .. reserves];
        var diagnosed = new Trial(diagnosis.Day, leastShort, gravestFirst);
        RemedySearch Search() => new(diagnosed, deadline);

        // A load that cannot be met is no reason to loosen a limit. Otherwise, changing the load is the last resort.
        return Search().BySaturating()
            ?? Search().ByChoosingGains()
            ?? (diagnosed.IsShortOf(Balance)
                ? Search().ByChangingLoad([]) ?? Search().ByEasingAroundLoad()
                : Search().ByEasing(diagnosed) ?? Search().ByChangingLoad([]))
            ?? Search().ByChangingLoad(reserves);
    }

    private static bool CanHoldLeastGain(Unit unit)
    {
        var reserveMw = unit.Responder.MinGain * unit.Responder.MwPerHzPerGain * unit.Horizon.Limits!.MaxNadirDeviationHz;
        return 2 * reserveMw <= unit.RangeMw && reserveMw <= unit.Responder.MostReserveMw;
    }

    // The larger requirement is the likelier cause, so it gives way first.
    private static string[][] Reserves(CommitmentProblem problem)
    {
        double TotalMw(string[] names) => problem.Horizon.Products.Where(product => names.Contains(product.Name)).Sum(product => product.RequirementsMw.Sum());

        return TotalMw(Secondary) > TotalMw(Operating) ? [Operating, Secondary] : [Secondary, Operating];
    }

    // Where units cannot hold the reserve for their least gain, they give no response at all. That is the cause, even if more is needed to mend the day.
    private Remedy? BySaturating()
    {
        var problem = diagnosed.Day.Problem;
        var responding = Array.FindAll(problem.Units, unit => unit.Responder.MaxGain > 0);
        if (problem.Saturates || !diagnosed.IsShortOf(FrequencySides.LimitKinds) || 2 * responding.Count(unit => !CanHoldLeastGain(unit)) <= responding.Length)
        {
            return null;
        }

        remedy.SaturatingResponse = true;
        return ByEasing(Solve([], near: null) ?? Solve(diagnosed.Elastic, near: null));
    }

    private Remedy? ByChoosingGains()
    {
        remedy.OptimisedDroop = true;
        return request is { Settings.Droop: DroopMode.Fixed or DroopMode.Daily, System.Frequency: not null } && Solve([], near: null) is not null ? remedy : null;
    }

    private Remedy? ByChangingLoad(string[][] milder)
    {
        BalanceLoad();
        return ByEasing(Solve([Balance, .. milder], near: null));
    }

    // For a day with a second cause, which the balanced periods show.
    private Remedy? ByEasingAroundLoad()
    {
        unbalancedPeriods = [.. diagnosed.ShortOf(Balance).SelectMany(kind => kind).Select(shortfall => shortfall.Period)];
        BalanceLoad();
        return ByEasing(Solve([.. diagnosed.Elastic, Balance], near: null));
    }

    // Operating reserve and damping go with the load, so a wild figure would distort all that follows.
    private void BalanceLoad()
    {
        foreach (var kind in diagnosed.ShortOf(Balance))
        {
            new Easing(remedy, diagnosed.Day, diagnosed.Dispatch).Cover(kind.Key, [.. kind]);
        }
    }

    private Remedy? ByEasing(Trial? trial)
    {
        for (var round = 0; round < MostRounds && trial is not null; round++)
        {
            if (trial.Elastic.SkipWhile(kinds => !trial.IsShortOf(kinds)).ToArray() is not [var gravest, .. var milder])
            {
                // No remedy eases a rebound.
                return trial.IsShortOf(["rebound"]) ? null : remedy;
            }

            // Milder requirements are cheaper to fall short of. Where none does, giving them up would not spare the graver one.
            if (milder.Any(trial.IsShortOf) && Solve(milder, trial) is { } spared)
            {
                trial = spared;
                continue;
            }

            // A family's lesser shortfalls often go with its largest.
            var largest = trial.ShortOf(gravest).MaxBy(kind => kind.Sum(shortfall => shortfall.Mw))!;
            new Easing(remedy, trial.Day, trial.Dispatch).Cover(largest.Key, [.. largest]);
            trial = Solve([gravest], trial) ?? (milder.Length > 0 ? Solve([gravest, .. milder], trial) : null);
        }

        return null;
    }

    private bool IsTolerable()
    {
        var limits = request.System.Frequency ?? new FrequencyLimits();
        var mostRocofHzPerS = Math.Max(MostRocofShare * limits.NominalHz, MostLimitMultiple * limits.MaxRocofHzPerS);
        var mostDeviationHz = Math.Max(MostDeviationShare * limits.NominalHz, MostLimitMultiple * limits.MaxNadirDeviationHz);
        return remedy.MaxRocofHzPerS <= mostRocofHzPerS
            && Math.Max(remedy.MaxNadirDeviationHz, remedy.MaxSteadyDeviationHz) <= mostDeviationHz
            && Math.Max(remedy.MaxRiseDeviationHz, remedy.MaxSteadyRiseHz) <= Math.Max(mostDeviationHz, MostLimitMultiple * limits.MaxRiseDeviationHz)
            && remedy.Loads.All(load => load.LoadMw > 0);
    }

    /// <summary>The day with the remedy so far, in which only these kinds may fall short.</summary>
    private Trial? Solve(string[][] elastic, Trial? near)
    {
        if (deadline.Searching.IsCancellationRequested || !IsTolerable())
        {
            return null;
        }

        string[] kinds = [.. elastic.SelectMany(family => family)];
        var pools = new CutPools(new CommitmentProblem(request.With(remedy)));
        var day = new DayModel(pools, elastic: true, (kind, t, usual) => kinds.Contains(kind) ? Weight(kind, t, usual) : null);
        var dispatches = new TrialDispatches(day, deadline);

        // A commitment that gave up everything else to serve the load is no guide to one that keeps it.
        var keepsCommitment = near is not null && (!near.IsShortOf(Balance) || near.Shortfalls.All(shortfall => kinds.Contains(shortfall.Kind)));
        var dispatch = (keepsCommitment ? dispatches.WithCommitmentOf(near!.Day, near.Dispatch) : null) ?? dispatches.Fresh(kinds);
        return dispatch is null ? null : new Trial(day, dispatch, elastic);
    }

    private double? Weight(string kind, int period, double usualWeight) =>
        unbalancedPeriods is null || !Balance.Contains(kind) ? usualWeight
        : unbalancedPeriods.Contains(period) ? Slacks.OperatingWeight / 2
        : null;

    /// <param name="Elastic">The families of requirements that were allowed to fall short, the gravest first.</param>
    private sealed record Trial(DayModel Day, Solution Dispatch, string[][] Elastic)
    {
        public IReadOnlyList<Shortfall> Shortfalls { get; } = [.. Day.Slacks.Shortfalls(Dispatch)];

        public IEnumerable<IGrouping<string, Shortfall>> ShortOf(string[] kinds) =>
            Shortfalls.Where(shortfall => kinds.Contains(shortfall.Kind)).GroupBy(shortfall => shortfall.Kind);

        public bool IsShortOf(string[] kinds) => ShortOf(kinds).Any();
    }
}
