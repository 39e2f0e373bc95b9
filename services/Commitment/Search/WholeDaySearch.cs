using Headroom.Commitment.Periods;
using Headroom.Solver;

namespace Headroom.Commitment.Search;

/// <summary>One MILP for the whole day, solved again after each round of cuts. Slow on hard days, but complete.</summary>
internal static class WholeDaySearch
{
    private const double NegligibleGap = 1e-5;

    public static void Run(DayModel day, Dispatcher dispatcher, Incumbent best, Deadline deadline)
    {
        var gap = best.AimedGap;
        var seen = new HashSet<string>();
        while (!best.IsSettled && !deadline.Searching.IsCancellationRequested)
        {
            best.Announce("searching the whole day");
            day.Refresh(best.Dispatch);
            var changes = day.Model.Changes;
            var candidate = Solve(day, dispatcher, best, gap, deadline);
            if (!candidate.HasValues)
            {
                return;
            }

            var isNew = seen.Add(string.Concat(day.Decisions.Select(decision => candidate[decision] > 0.5 ? '1' : '0')));
            if (!best.IsSettled && candidate.Status == SolveStatus.Optimal && (!isNew || day.Model.Changes == changes))
            {
                // The same solve would only repeat itself.
                if (gap == 0)
                {
                    Exhaust(day, dispatcher, best, candidate, deadline);
                    return;
                }

                gap = gap > 1e-5 ? gap / 2 : 0;
            }
        }
    }

    // Lifted tangents and the margin leave the MILP a little hopeful. This tries every choice that it still thinks cheaper.
    private static void Exhaust(DayModel day, Dispatcher dispatcher, Incumbent best, Solution candidate, Deadline deadline)
    {
        var tried = new List<Constraint>();
        while (candidate.Status == SolveStatus.Optimal && Incumbent.Gap(best.Cost, candidate.Bound) is not <= NegligibleGap)
        {
            tried.Add(Linear.Sum(day.Decisions.Select(decision => candidate[decision] > 0.5 ? 1 - decision : decision)) >= 1);
            var model = day.Model.Copy();
            tried.ForEach(differs => model.Require(differs));
            candidate = day.Problem.Solver.Solve(model, new MipOptions { Seed = day.Problem.Seed }, deadline.Searching);
            if (candidate.Objective < best.Cost)
            {
                day.ImposeBroken(candidate);
                best.Offer(dispatcher.Secure(candidate, deadline.Finishing));
            }
        }

        best.IsExhausted = best.Dispatch is not null && candidate.Status != SolveStatus.Stopped;
    }

    private static Solution Solve(DayModel day, Dispatcher dispatcher, Incumbent best, double gap, Deadline deadline)
    {
        // The solver cannot ask the simulator about its rows, so its bound gives back the most that caution is seen to cost.
        var cautionCost = Math.Max(best.CautionCost, best.Dispatch is null ? 0 : dispatcher.CautionCost(best.Dispatch));
        var options = new MipOptions
        {
            RelativeGap = gap,
            Start = day.StartFrom(best.Dispatch),
            EnoughBound = best.EnoughBound + (Caution.BoundFactor * cautionCost),
            Seed = day.Problem.Seed,
            OnBound = best.Preview,
        };
        var candidate = day.Problem.Solver.Solve(day.Model, options, deadline.Searching);
        if (candidate.HasValues)
        {
            day.ImposeBroken(candidate);
            best.Offer(dispatcher.Secure(candidate, deadline.Finishing));
            cautionCost = Math.Max(cautionCost, dispatcher.LatestCautionCost);
        }

        // A secure schedule in hand outweighs a solver's claim that there is none.
        if (candidate.Status != SolveStatus.Infeasible || best.Dispatch is null)
        {
            best.RaiseBound(candidate.Bound - (Caution.BoundFactor * cautionCost));
        }

        return candidate;
    }
}
