using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Search;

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

    public static InfeasibilityDiagnosis Run(CommitmentProblem problem, Deadline deadline) => Run(new DayModel(problem, elastic: true), deadline);

    /// <param name="day">A model with slacks.</param>
    public static InfeasibilityDiagnosis Run(DayModel day, Deadline deadline)
    {
        var problem = day.Problem;
        using var dayRelaxation = new DayRelaxation(day);
        var relaxed = dayRelaxation.Relax(deadline.Finishing);
        if (!relaxed.HasValues)
        {
            return new InfeasibilityDiagnosis(day, null, relaxed.Status);
        }

        var dived = new RoundingDive(day, dayRelaxation, deadline.Searching).Run(relaxed);
        var incumbent = dived is null ? null : dayRelaxation.Secure(dived, deadline.Finishing);
        if (incumbent is not null && Incumbent.Gap(incumbent.Objective, relaxed.Bound) <= 2 * Gap)
        {
            return new InfeasibilityDiagnosis(day, incumbent, SolveStatus.Optimal);
        }

        day.AddNearlyBindingRows(relaxed);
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
                return new InfeasibilityDiagnosis(day, incumbent, Incumbent.Gap(incumbent.Objective, candidate.Bound) <= 2 * Gap ? SolveStatus.Optimal : SolveStatus.Stopped);
            }

            day.AddNearlyBindingRows(dispatch);
        }

        return new InfeasibilityDiagnosis(day, incumbent, SolveStatus.Stopped);
    }
}
