using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Search;

/// <summary>Explains an impossible day by the schedule that falls least short.</summary>
internal static class Diagnosis
{
    // The explanation needs the shortfalls, not a proof of the last fraction of a MW.
    private const double Gap = 1e-3;
    private const int NodeLimit = 200;
    private const int MostRounds = 4;

    public static (DayModel Day, Solution? LeastShort) Run(CommitmentProblem problem, Deadline deadline)
    {
        var day = new DayModel(problem, elastic: true);
        using var dispatcher = new Dispatcher(day);
        var relaxed = dispatcher.Relax(deadline.Finishing);
        if (!relaxed.HasValues)
        {
            return (day, null);
        }

        day.Anticipate(relaxed);
        Solution? best = null;
        for (var round = 0; round < MostRounds; round++)
        {
            var options = new MipOptions { RelativeGap = Gap, NodeLimit = NodeLimit, Start = day.StartFrom(best), Seed = problem.Seed };
            var candidate = problem.Solver.Solve(day.Model, options, deadline.Searching);
            if (!candidate.HasValues || dispatcher.Secure(candidate, deadline.Finishing) is not { } dispatch)
            {
                break;
            }

            best = best?.Objective <= dispatch.Objective ? best : dispatch;
            if (Incumbent.Gap(best.Objective, candidate.Objective) <= 10 * Gap)
            {
                break;
            }

            day.Anticipate(dispatch);
        }

        return (day, best);
    }
}
