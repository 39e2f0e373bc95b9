using Headroom.Commitment.Periods;
using Headroom.Solver;

namespace Headroom.Commitment.Search;

/// <summary>One MILP for the whole day, solved again after each round of cuts. Slow on hard days, but complete.</summary>
internal static class WholeDaySearch
{
    /// <param name="day">The model.</param>
    /// <param name="dispatcher">Simulates and repairs each candidate.</param>
    /// <param name="best">Updated as the search goes.</param>
    /// <param name="searching">Ends the MILP.</param>
    /// <param name="finishing">Ends the repair of the MILP's last candidate, a little later.</param>
    public static void Run(DayModel day, Dispatcher dispatcher, Incumbent best, CancellationToken searching, CancellationToken finishing)
    {
        best.Announce("searching the whole day");
        var gap = best.AimedGap;
        while (!best.IsSettled && !searching.IsCancellationRequested)
        {
            // The solver cannot ask the simulator about its rows, so its bounds give back the most that caution has been seen to cost.
            var cautionCost = Caution.BoundFactor * Math.Max(best.CautionCost, best.Dispatch is null ? 0 : dispatcher.CautionCost(best.Dispatch));
            var options = new MipOptions
            {
                RelativeGap = gap,
                Start = day.StartFrom(best.Dispatch),
                EnoughBound = best.EnoughBound + cautionCost,
                Seed = day.Problem.Seed,
                OnBound = bound => best.RaiseBound(bound - cautionCost),
            };
            var rows = day.Model.Rows.Length;
            var candidate = day.Problem.Solver.Solve(day.Model, options, searching);

            // A secure schedule in hand outweighs a solver's claim that there is none.
            best.RaiseBound(candidate.Status == SolveStatus.Infeasible && best.Dispatch is not null ? best.Bound : candidate.Bound - cautionCost);
            if (!candidate.HasValues)
            {
                return;
            }

            day.ImposeBroken(candidate);
            best.Offer(dispatcher.Secure(candidate, finishing));
            if (day.Model.Rows.Length == rows && candidate.Status == SolveStatus.Optimal)
            {
                // Nothing was cut, so the same solve would only repeat itself.
                if (gap == 0)
                {
                    best.IsExhausted = best.Dispatch is not null && Incumbent.Gap(best.Cost, candidate.Bound) < 1e-3;
                    return;
                }

                gap = gap > 1e-5 ? gap / 2 : 0;
            }
        }
    }
}
