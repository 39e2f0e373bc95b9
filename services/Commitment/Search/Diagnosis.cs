using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Search;

/// <summary>Explains an impossible day by the schedule that falls least short.</summary>
/// <param name="Day">The model with slacks.</param>
/// <param name="LeastShort">Null if none was found.</param>
/// <param name="Status">Optimal if the shortfall is proven about least; infeasible if even slacks do not help.</param>
internal sealed record Diagnosis(DayModel Day, Solution? LeastShort, SolveStatus Status)
{
    // The explanation needs the shortfalls, not a proof of the last fraction of a MW.
    private const double Gap = 0.01;
    private const int NodeLimit = 30;
    private const int MostRounds = 3;

    public static Diagnosis Run(CommitmentProblem problem, Deadline deadline)
    {
        var day = new DayModel(problem, elastic: true);
        using var dispatcher = new Dispatcher(day);
        var relaxed = dispatcher.Relax(deadline.Finishing);
        if (!relaxed.HasValues)
        {
            return new Diagnosis(day, null, relaxed.Status);
        }

        day.Anticipate(relaxed);
        var options = new MipOptions { RelativeGap = Gap / 10, NodeLimit = NodeLimit, Light = true, Seed = problem.Seed };
        Solution? best = null;
        for (var round = 0; round < MostRounds && !deadline.Searching.IsCancellationRequested; round++)
        {
            var candidate = problem.Solver.Solve(day.Model, options with { Start = day.StartFrom(best) }, deadline.Searching);
            if (candidate.Status == SolveStatus.Infeasible && best is null)
            {
                return new Diagnosis(day, null, SolveStatus.Infeasible);
            }

            if (!candidate.HasValues || dispatcher.Secure(candidate, deadline.Finishing) is not { } dispatch)
            {
                options = options with { NodeLimit = null };
                continue;
            }

            best = best?.Objective <= dispatch.Objective ? best : dispatch;
            if (Incumbent.Gap(best.Objective, candidate.Objective) <= Gap)
            {
                return new Diagnosis(day, best, Incumbent.Gap(best.Objective, candidate.Bound) <= 2 * Gap ? SolveStatus.Optimal : SolveStatus.Stopped);
            }

            day.Anticipate(dispatch);
        }

        return new Diagnosis(day, best, SolveStatus.Stopped);
    }
}
