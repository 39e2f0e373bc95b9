using Headroom.Commitment.Decomposition;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Search;

/// <summary>
/// Raises the bound by solving periods alone, and finds schedules near the relaxation, in turns until the gap closes or
/// neither gains any more. Every limit here counts work, not time, so a run that ends on its gap is repeatable.
/// </summary>
internal sealed class PriceAndDive : IDisposable
{
    // The gap asked for is a promise; the first turns are cheap, and go on until the schedule is well inside it.
    private const int PolishingTurns = 2;
    private const double PolishedShareOfGap = 0.3;

    // Long enough to move a start past a typical minimum time, and short enough to solve in about a second.
    private const int FirstWindowPeriods = 5;

    // Without frequency limits, the solver's own cuts close a gap this small sooner than windows do.
    private const double SmallGap = 0.005;

    // A turn that leaves this share of the gap has stalled.
    private const double StalledShareOfGap = 0.97;

    private readonly DayModel day;
    private readonly Incumbent incumbent;
    private readonly CancellationToken searching;
    private readonly PeriodDecomposition? periods;
    private readonly FixAndDispatch fixAndDispatch;
    private readonly NeighbourhoodSearch neighbourhoods;
    private FractionalCommitment fractional;
    private int turn;

    private PriceAndDive(DayModel day, DayRelaxation dayRelaxation, Incumbent incumbent, Deadline deadline, PeriodPricers? pricers, Solution relaxed)
    {
        (this.day, this.incumbent, searching) = (day, incumbent, deadline.Searching);
        periods = pricers is null ? null : new PeriodDecomposition(day, pricers.All, relaxed);
        fixAndDispatch = new FixAndDispatch(day, dayRelaxation, periods, deadline.Finishing);
        neighbourhoods = new NeighbourhoodSearch(day, fixAndDispatch, incumbent, searching);
        fractional = FractionalCommitment.Of(day, relaxed);
    }

    private double GapCost => incumbent.Cost - incumbent.Bound;

    private bool IsDone => searching.IsCancellationRequested || incumbent.IsImpossible
        || (incumbent.IsSettled && (turn >= PolishingTurns || periods is null || GapCost <= PolishedShareOfGap * day.Problem.Gap * Math.Abs(incumbent.Cost)));

    private bool IsLeftToTheMilp => periods is null && incumbent.Dispatch is not null && GapCost < SmallGap * Math.Abs(incumbent.Cost);

    /// <returns>The prices that gave the best bound.</returns>
    public static double[][] Run(DayModel day, DayRelaxation dayRelaxation, Incumbent incumbent, Deadline deadline)
    {
        incumbent.Announce("solving the relaxation");

        // Without frequency limits a period's relaxation is already tight.
        using var pricers = day.Problem.Simulator is null ? null : new PeriodPricers(day.Problem);
        var noPrices = Array.ConvertAll(day.Periods, period => new double[period.Link.All().Length]);
        if (pricers is not null)
        {
            StartFromPeriods(day, pricers, incumbent, deadline);
        }

        if (incumbent.IsSettled)
        {
            return noPrices;
        }

        var relaxed = dayRelaxation.Relax(deadline.Searching);
        incumbent.RaiseBound(relaxed.Bound);
        if (!relaxed.HasValues)
        {
            return noPrices;
        }

        incumbent.Announce("diving for a first schedule");
        if (new RoundingDive(day, dayRelaxation, deadline.Searching).Run(relaxed) is { } dived)
        {
            incumbent.Offer(dayRelaxation.Secure(dived, deadline.Finishing));
        }

        day.AddNearlyBindingRows(relaxed);
        using var search = new PriceAndDive(day, dayRelaxation, incumbent, deadline, pricers, relaxed);
        search.Alternate();
        incumbent.CutErrorCost = incumbent.IsSettled ? 0 : search.periods?.MostCutErrorCost() ?? 0;
        return search.periods?.BestPrices ?? noPrices;
    }

    public void Dispose() => periods?.Dispose();

    private static void StartFromPeriods(DayModel day, PeriodPricers pricers, Incumbent incumbent, Deadline deadline)
    {
        pricers.SolveRoots(day, deadline.Searching);
        incumbent.RaiseBound(pricers.RootsBound);
        if (!incumbent.IsImpossible && CoreHeuristic.Suits(day))
        {
            incumbent.Announce("diving on the core of the day");
            incumbent.Offer(CoreHeuristic.Run(day, pricers, deadline));
            incumbent.Announce("solving the relaxation");
        }
    }

    private void Alternate()
    {
        StartFromPrevious();
        for (var stalls = 0; !IsDone && !IsLeftToTheMilp && stalls < (periods is null ? 1 : 2); turn++)
        {
            var gapBefore = GapCost;
            RaiseBound(rounds: 1 << Math.Min(turn, 3));
            if (turn == 0 || periods is not null)
            {
                Round();
            }

            if (incumbent.Dispatch is not null && (turn > 0 || periods is null))
            {
                Improve();
            }

            stalls = GapCost < StalledShareOfGap * gapBefore ? 0 : stalls + 1;
        }
    }

    private void StartFromPrevious()
    {
        var previous = day.Problem.PreviousPeriods;
        if (previous.Count == 0)
        {
            return;
        }

        incumbent.Announce("starting from the previous schedule");
        double[][] shares = [.. fractional.On.Select((relaxedOn, t) =>
            t < previous.Count ? [.. previous[t].Generators.Select(setpoint => setpoint.On ? 1.0 : 0)] : relaxedOn)];
        if (MinimumTimeRounding.Nearest(day.Problem, shares, searching) is { } on)
        {
            incumbent.Offer(fixAndDispatch.Secure(on, previous));
        }
    }

    private void RaiseBound(int rounds)
    {
        for (var round = 0; periods is not null && round < rounds && !IsDone; round++)
        {
            incumbent.Announce("solving the periods alone");
            var master = periods.Round(searching);
            incumbent.RaiseBound(periods.Bound);
            if (master is null)
            {
                return;
            }

            fractional = FractionalCommitment.Of(periods, master);
        }
    }

    private void Round()
    {
        if (IsDone)
        {
            return;
        }

        incumbent.Announce("rounding the relaxation");
        var from = periods?.Dive(searching) is { } dived ? FractionalCommitment.Of(periods, dived) : fractional;
        var isIntegral = from.IsIntegral || day.Problem.Settings.Droop == DroopMode.Fixed;
        var statesSettleAll = periods is not null && isIntegral && day.Periods[0].Discharging.Count == 0;
        if (statesSettleAll && MinimumTimeRounding.Nearest(day.Problem, from.On, searching) is { } on && fixAndDispatch.Secure(on, []) is { } direct)
        {
            incumbent.Offer(direct);
            return;
        }

        foreach (var batch in Neighbourhoods.Around(from, unit => periods?.IsLarge(unit) ?? true))
        {
            if (neighbourhoods.Run(batch) || IsDone)
            {
                return;
            }
        }
    }

    private void Improve()
    {
        int[] reaches = periods is null ? [1, 3] : turn < PolishingTurns ? [0] : [0, 1];
        Search([.. reaches.Select(reach => Neighbourhoods.RelaxationInduced(day, incumbent.Dispatch!, fractional, reach))]);
        if (incumbent.IsSettled || IsLeftToTheMilp)
        {
            return;
        }

        // Windows overlap by a third, and those of one batch lie half a horizon apart.
        var count = day.Periods.Length;
        var length = Math.Min(FirstWindowPeriods + turn, count);
        int[] firsts = [.. Enumerable.Range(0, count).Where(t => t % Math.Max(length * 2 / 3, 1) == 0 && t + (length / 3) < count)];
        foreach (var batch in firsts.Index().GroupBy(first => first.Index % ((firsts.Length + 1) / 2), first => first.Item))
        {
            Search([.. batch.Select(first => Neighbourhoods.Window(day, incumbent.Dispatch!, first, length))]);
        }
    }

    private void Search(Neighbourhood[] batch)
    {
        if (!IsDone)
        {
            neighbourhoods.Run(batch);
        }
    }
}
