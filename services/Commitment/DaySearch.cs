using Headroom.Commitment.Formulation;
using Headroom.Commitment.Infeasibility;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Remedies;
using Headroom.Commitment.Results;
using Headroom.Commitment.Search;
using Headroom.Commitment.Search.Bounds;
using Headroom.Commitment.Search.State;
using Headroom.Commitment.Search.Steps;
using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Commitment;

/// <summary>From a problem to a result: search, then prove a bound or explain the impossible.</summary>
internal static class DaySearch
{
    private static readonly double[] SharesOfServiceThatEnds = [0.5, 0.25];

    public static CommitmentResult Run(CutPools pools, Deadline deadline, IProgress<StageProgress>? progress, StepLog log)
    {
        var result = Search(pools, deadline, progress, log);
        if (result is null)
        {
            result = Search(new CutPools(pools.Problem.WithTangents()), deadline, progress, log)!;
            if (result.Status != CommitmentStatus.Infeasible)
            {
                result.Warnings.Add("The learned planes allow no schedule, so the simulator's tangents were used in their place.");
            }
        }

        result.Steps.AddRange(log.Steps);
        return result;
    }

    /// <returns>Null if the learned planes are the rule, and allow no schedule.</returns>
    private static CommitmentResult? Search(CutPools pools, Deadline deadline, IProgress<StageProgress>? progress, StepLog log)
    {
        var incumbent = new Incumbent(pools.Problem.Gap, progress);
        if (log.Record("build_model", "building the model", incumbent, () => Built(pools, deadline)) is not { } day)
        {
            return Outcomes.OutOfTime();
        }

        using var state = new SearchState(day, incumbent, deadline, log);
        SearchPlan.Run(SearchPlan.For(state.Profile), state);
        if (!incumbent.IsImpossible)
        {
            return Searched(state, incumbent);
        }

        return pools.Problem is { ObeysPlanes: true, Simulator: not null } ? null : WithLessThatEnds(pools.Problem, deadline, progress, log) ?? Explained(state, progress);
    }

    // More of a service that ends helps the first swing, and deepens the dip when it leaves. A tangent to that dip, taken where much
    // is held, can hide every schedule that holds less.
    private static CommitmentResult? WithLessThatEnds(CommitmentProblem problem, Deadline deadline, IProgress<StageProgress>? progress, StepLog log)
    {
        static bool MayBeCut(ResponseService service) => service.FiresWhole() && !service.Lasts() && service.MaxMw > service.MinMw;
        foreach (var share in problem.Simulator is not null && problem.System.Services.Any(MayBeCut) ? SharesOfServiceThatEnds : [])
        {
            var narrower = problem.Request.Clone();
            narrower.System.Services.Where(MayBeCut).ToList().ForEach(service => service.MaxMw = double.Lerp(service.MinMw, service.MaxMw, share));
            if (Built(new CutPools(new CommitmentProblem(narrower)), deadline) is not { } day)
            {
                return null;
            }

            var incumbent = new Incumbent(problem.Gap, progress);
            using var state = new SearchState(day, incumbent, deadline, log);
            SearchPlan.Run(SearchPlan.For(state.Profile), state);
            if (incumbent.Dispatch is not null)
            {
                return Outcomes.Narrowed(day, incumbent.Dispatch);
            }
        }

        return null;
    }

    private static DayModel? Built(CutPools pools, Deadline deadline)
    {
        try
        {
            return new DayModel(pools, cancellation: deadline.Searching);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private static CommitmentResult Explained(SearchState state, IProgress<StageProgress>? progress)
    {
        var (day, problem, deadline, log) = (state.Day, state.Problem, state.Deadline, state.Log);

        // An explanation matters more than the proof, which therefore waits until there is one.
        var isProven = new Lazy<bool>(() => problem.Simulator is null || Proof.ShowsImpossible(problem, deadline.Searching));
        var diagnosis = log.Record(
            "find_shortfall", "the day is infeasible; finding what falls short", state.Incumbent, () => InfeasibilityDiagnosis.Run(day.Pools, isProven, deadline));
        if (diagnosis.LeastShort is not { } leastShort || diagnosis.Day.Slacks.Shortfalls(leastShort).Any())
        {
            var remedy = log.Record(
                "find_remedy", "the day is infeasible; finding what would make it possible", state.Incumbent, () => RemedySearch.Run(diagnosis, deadline));
            return Outcomes.Impossible(diagnosis, remedy, !MeetsValidCuts(diagnosis) && isProven.Value);
        }

        // Nothing falls short: only a wrong cut stood in the way, and the diagnosis has lifted it.
        var incumbent = new Incumbent(problem.Gap, progress);
        incumbent.Offer(state.Relaxation.Secure(day.DecisionsOf(diagnosis.Day, leastShort), deadline.Finishing));
        log.Record("solve_whole_milp", "searching the whole day", incumbent, () => OuterApproximation.Run(day, state.Relaxation, incumbent, deadline));
        return Searched(state, incumbent);
    }

    // Only a linear fleet has valid cuts for the swing. A schedule of any other that falls short of nothing else shows that no proof can be found.
    private static bool MeetsValidCuts(InfeasibilityDiagnosis diagnosis) =>
        diagnosis is { LeastShort: { } leastShort, Day.Problem.Simulator.IsLinear: false }
        && diagnosis.Day.Slacks.Shortfalls(leastShort).All(shortfall => shortfall.Kind is "nadir" or "shedding" or "rebound");

    private static CommitmentResult Searched(SearchState state, Incumbent incumbent)
    {
        var timedOut = state.Searching.IsCancellationRequested;
        var provenBound = ProvenBound(state, incumbent);
        return Outcomes.Searched(state.Day, incumbent, provenBound, state.Relaxation.FailuresBeforeRepair ?? 0, timedOut);
    }

    private static double ProvenBound(SearchState state, Incumbent incumbent)
    {
        var day = state.Day;
        if (!day.Pools.HasTangents && day.Problem.Simulator?.IsLinear != false)
        {
            return incumbent.Bound;
        }

        if (incumbent.Dispatch is not { } dispatch)
        {
            return double.NegativeInfinity;
        }

        // A day with a weak LP has taken long enough for a thorough proof to add little.
        var isThorough = state.Profile is { RelaxationIsWeak: true, HasFewKindsOfUnit: true, HasShortPeriods: false };
        return state.Log.Record("prove_bound", "proving a bound", incumbent, () =>
            state.EarlyProof?.Bound ?? Proof.LowerBound(day, state.BestPrices ?? day.CouplingPrices(dispatch), incumbent.Cost, isThorough, state.Deadline.Finishing));
    }
}
