using Headroom.Commitment.Cuts;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Relaxations;
using Headroom.Commitment.Search.Heuristics;
using Headroom.Commitment.Search.State;
using Headroom.Solver;

namespace Headroom.Commitment.Infeasibility;

/// <summary>Explains an impossible day by the schedule that falls least short.</summary>
/// <param name="Day">The model with slacks.</param>
/// <param name="LeastShort">Null if none was found.</param>
/// <param name="Status">Optimal if the shortfall is shown to be about least; infeasible if even slacks do not help.</param>
internal sealed record InfeasibilityDiagnosis(DayModel Day, Solution? LeastShort, SolveStatus Status)
{
    // The explanation needs the shortfalls, not a proof of the last fraction of a MW.
    private const double Gap = 0.01;

    // Each round adds the cuts that the last candidate violated.
    private const int MostRounds = 3;

    // The whole MILP of so few decisions takes about a second at most. A real day's takes minutes, and seldom gains 5 %.
    private const int MostDecisionsOfQuickMilp = 200;

    /// <summary>Where the day is proven impossible and only an explanation is wanted, the search stays near its first dive.</summary>
    public static InfeasibilityDiagnosis Run(CutPools pools, Lazy<bool> isProven, Deadline deadline)
    {
        var day = new DayModel(pools, elastic: true);
        return Run(day, deadline, () => !isProven.Value || pools.Problem.Settings.LeastShortfall || day.Decisions.Length <= MostDecisionsOfQuickMilp);
    }

    /// <param name="day">A model with slacks.</param>
    public static InfeasibilityDiagnosis Run(DayModel day, Deadline deadline) => Run(day, deadline, searchesWholeDay: () => true);

    /// <summary>Any secure dispatch of a model with slacks, soon: that of one dive or, where it fails, of a quick MILP.</summary>
    public static InfeasibilityDiagnosis Briefly(DayModel day, Deadline deadline)
    {
        if (EnumeratedShortfall.Of(day, deadline) is { } enumerated)
        {
            return new InfeasibilityDiagnosis(day, enumerated, SolveStatus.Optimal);
        }

        using var dayRelaxation = new DayRelaxation(day);
        var relaxed = dayRelaxation.Relax(deadline.Searching);
        if (!relaxed.HasValues)
        {
            return new InfeasibilityDiagnosis(day, null, relaxed.Status);
        }

        var dived = new RoundingDive(day, dayRelaxation, deadline.Searching).SecureDispatch(relaxed, deadline.Searching);
        return dived is null && day.Decisions.Length <= MostDecisionsOfQuickMilp
            ? SearchWholeDay(day, dayRelaxation, incumbent: null, deadline)
            : new InfeasibilityDiagnosis(day, dived, SolveStatus.Stopped);
    }

    private static InfeasibilityDiagnosis Run(DayModel day, Deadline deadline, Func<bool> searchesWholeDay)
    {
        if (EnumeratedShortfall.Of(day, deadline) is { } enumerated)
        {
            return new InfeasibilityDiagnosis(day, enumerated, SolveStatus.Optimal);
        }

        using var dayRelaxation = new DayRelaxation(day);
        var relaxed = dayRelaxation.Relax(deadline.Finishing);
        if (!relaxed.HasValues)
        {
            return new InfeasibilityDiagnosis(day, null, relaxed.Status);
        }

        var incumbent = new RoundingDive(day, dayRelaxation, deadline.Searching).SecureDispatch(relaxed, deadline.Finishing);
        day.AddNearlyBindingRows(relaxed);
        if (incumbent is not null && !IsNearLeast(incumbent, relaxed.Bound))
        {
            incumbent = Improved(day, dayRelaxation, incumbent, relaxed, deadline);
        }

        if (incumbent is not null && IsNearLeast(incumbent, relaxed.Bound))
        {
            return new InfeasibilityDiagnosis(day, incumbent, SolveStatus.Optimal);
        }

        return searchesWholeDay() || incumbent is null
            ? SearchWholeDay(day, dayRelaxation, incumbent, deadline)
            : new InfeasibilityDiagnosis(day, incumbent, SolveStatus.Stopped);
    }

    private static bool IsNearLeast(Solution dispatch, double bound) => Incumbent.Gap(dispatch.Objective, bound) <= 2 * Gap;

    // Frees only the states on which the dive and the relaxation disagree (RINS).
    private static Solution Improved(DayModel day, DayRelaxation dayRelaxation, Solution incumbent, Solution relaxed, Deadline deadline)
    {
        var neighbourhood = Neighbourhoods.RelaxationInduced(day, incumbent, FractionalCommitment.Of(day, relaxed), reach: 0) with { Start = null };
        var model = neighbourhood.Restrict(day, needsIntegralGains: Array.ConvertAll(day.Periods, _ => true));
        var options = HeuristicMilp.Options(Gap, day.Problem.Seed) with { NodeLimit = 1, Start = day.StartFrom(incumbent) };
        var candidate = day.Problem.Solver.Solve(model, options, deadline.Searching);
        var dispatch = candidate.HasValues ? dayRelaxation.Secure(candidate, deadline.Finishing) : null;
        return dispatch?.Objective < incumbent.Objective ? dispatch : incumbent;
    }

    private static InfeasibilityDiagnosis SearchWholeDay(DayModel day, DayRelaxation dayRelaxation, Solution? incumbent, Deadline deadline)
    {
        var problem = day.Problem;
        var options = HeuristicMilp.Options(Gap / 10, problem.Seed) with { ConfirmsInfeasibility = true };
        for (var round = 0; round < MostRounds && !deadline.Searching.IsCancellationRequested; round++)
        {
            var candidate = problem.Solver.Solve(day.Model, options with { Start = day.StartFrom(incumbent) }, deadline.Searching);
            if (candidate.Status == SolveStatus.Infeasible && incumbent is null)
            {
                return new InfeasibilityDiagnosis(day, null, SolveStatus.Infeasible);
            }

            if (!candidate.HasValues || dayRelaxation.Secure(candidate, deadline.Finishing) is not { } dispatch)
            {
                options = options with { NodeLimit = null };
                continue;
            }

            incumbent = incumbent?.Objective <= dispatch.Objective ? incumbent : dispatch;
            if (Incumbent.Gap(incumbent.Objective, candidate.Objective) <= Gap)
            {
                return new InfeasibilityDiagnosis(day, incumbent, IsNearLeast(incumbent, candidate.Bound) ? SolveStatus.Optimal : SolveStatus.Stopped);
            }

            day.AddNearlyBindingRows(dispatch);
        }

        return new InfeasibilityDiagnosis(day, incumbent, SolveStatus.Stopped);
    }
}
