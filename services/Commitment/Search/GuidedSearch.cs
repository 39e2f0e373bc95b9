using Headroom.Commitment.Decomposition;
using Headroom.Solver;

namespace Headroom.Commitment.Search;

/// <summary>
/// Raises the bound by solving periods alone, and finds schedules near the relaxation, in turns until the gap closes or
/// neither gains any more. Every limit here counts work, not time, so a run that ends on its gap is repeatable.
/// </summary>
internal sealed class GuidedSearch : IDisposable
{
    private readonly DayModel day;
    private readonly Incumbent best;
    private readonly CancellationToken searching;
    private readonly PeriodDecomposition? periods;
    private readonly NeighbourhoodSearch neighbourhoods;
    private Outlook outlook;

    private GuidedSearch(DayModel day, Dispatcher dispatcher, Incumbent best, Deadline deadline, Solution relaxed)
    {
        (this.day, this.best, searching) = (day, best, deadline.Searching);

        // Without frequency limits a period's relaxation is already tight.
        periods = day.Problem.Simulator is null ? null : new PeriodDecomposition(day, relaxed);
        neighbourhoods = new NeighbourhoodSearch(day, dispatcher, best, periods, deadline);
        outlook = Outlook.Of(day, relaxed);
    }

    private double WantedCost => day.Problem.Gap * Math.Abs(best.Bound);

    // The gap asked for is a promise; a schedule is worth polishing until it is well inside it.
    private bool IsDone => searching.IsCancellationRequested || best.IsImpossible || best.Cost - best.Bound <= 0.3 * WantedCost;

    public static void Run(DayModel day, Dispatcher dispatcher, Incumbent best, Deadline deadline)
    {
        best.Announce("solving the relaxation");
        var relaxed = dispatcher.Relax(deadline.Searching);
        best.RaiseBound(relaxed.Bound);
        if (relaxed.HasValues)
        {
            day.Anticipate(relaxed);
            using var search = new GuidedSearch(day, dispatcher, best, deadline, relaxed);
            search.Alternate();
        }
    }

    public void Dispose() => periods?.Dispose();

    private void Alternate()
    {
        for (var turn = 0; !IsDone && !best.IsSettled; turn++)
        {
            var gapBefore = best.Cost - best.Bound;
            RaiseBound(rounds: 3 << Math.Min(turn, 2));
            if (turn == 0 || (periods is not null && !best.IsSettled))
            {
                Round();
            }

            if (best.Dispatch is null)
            {
                if (periods is null || turn > 0)
                {
                    return;
                }

                continue;
            }

            Improve(turn);
            if (best.Cost - best.Bound > 0.95 * gapBefore)
            {
                return;
            }
        }
    }

    private void RaiseBound(int rounds)
    {
        for (var round = 0; periods is not null && round < rounds && !best.IsSettled && !IsDone; round++)
        {
            best.Announce("solving the periods alone");
            var master = periods.Round(searching);
            best.RaiseBound(periods.Bound);
            if (master is null)
            {
                return;
            }

            outlook = Outlook.Of(periods, master);
            if (master.Estimate - periods.Bound < 0.2 * WantedCost && best.Dispatch is null)
            {
                return;
            }
        }
    }

    private void Round()
    {
        foreach (var batch in Neighbourhoods.Around(outlook).TakeWhile(_ => !IsDone))
        {
            neighbourhoods.Run(batch);
            if (best.Dispatch is not null)
            {
                return;
            }
        }
    }

    private void Improve(int turn)
    {
        if (!IsDone)
        {
            neighbourhoods.Run([Neighbourhoods.Disputed(day, best.Dispatch!, outlook, 0), Neighbourhoods.Disputed(day, best.Dispatch!, outlook, 1)]);
        }

        var count = day.Periods.Length;
        var length = Math.Min(6 + (2 * turn), count);
        int[] firsts = [.. Enumerable.Range(0, count).Where(t => t % Math.Max(length * 2 / 3, 1) == 0 && t + (length / 3) < count)];
        var half = (firsts.Length + 1) / 2;
        for (var index = 0; index < half && !IsDone; index++)
        {
            neighbourhoods.Run([.. firsts.Where((_, position) => position % half == index).Select(first => Neighbourhoods.Window(day, best.Dispatch!, first, length))]);
        }
    }
}
