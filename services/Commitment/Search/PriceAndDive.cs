using Headroom.Commitment.Decomposition;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Search;

/// <summary>
/// Raises the bound by solving periods alone, or looks for a better schedule, whichever has more to gain, until the gap closes or
/// neither gains any more. Every limit here counts work, not time, so a run that ends on its gap is repeatable.
/// </summary>
internal sealed class PriceAndDive : IDisposable
{
    // The gap asked for is a promise. On a small day the first steps are cheap, and go on inside a wide gap until the schedule is this near.
    private const int PolishingSteps = 6;
    private const double PolishedGap = 0.003;

    // Without frequency limits, the solver's own cuts close a gap this small sooner than windows do.
    private const double SmallGap = 0.005;

    // The master's estimate is only a guide, so each side is taken to have at least this share of the gap to gain.
    private const double LeastShareOfGap = 0.1;

    // Prices gain most in their first rounds, and a good schedule should not wait for the rest.
    private const int MostRoundsBeforeRounding = 5;

    // A heuristic takes about as long as this many rounds of pricing.
    private const double RoundsPerHeuristic = 3;

    private readonly Incumbent incumbent;
    private readonly CancellationToken searching;
    private readonly PeriodDecomposition? periods;
    private readonly PrimalHeuristics heuristics;

    // A round of pricing that gains nothing still teaches the master, so it counts less against its side than a failed heuristic does.
    private readonly StallCount pricing = new(discount: 0.75, mostStalls: 5);
    private readonly StallCount improving = new(discount: 0.5, mostStalls: 8);
    private readonly int polishingSteps;
    private readonly int roundsBeforeRounding;
    private double estimate;
    private int steps;

    private PriceAndDive(DayModel day, DayRelaxation dayRelaxation, Incumbent incumbent, Deadline deadline, PeriodPricers? pricers, Solution relaxed)
    {
        (this.incumbent, searching, estimate) = (incumbent, deadline.Searching, relaxed.Objective);
        periods = pricers is null ? null : new PeriodDecomposition(day, pricers.All, relaxed);
        polishingSteps = periods is not null && day.IsSmall() ? PolishingSteps : 0;

        // All-or-nothing gains make pricing slow and inexact, so waiting for better prices does not pay.
        roundsBeforeRounding = day.Problem.Settings.Droop == DroopMode.Fixed ? 1 : MostRoundsBeforeRounding;
        heuristics = new PrimalHeuristics(day, dayRelaxation, periods, incumbent, deadline, relaxed);
    }

    private double GapCost => incumbent.Cost - incumbent.Bound;

    // The master's estimate of the optimum parts the gap into what the bound and what the incumbent can gain.
    private double BoundRoom => estimate - incumbent.Bound;

    private bool IsDone => searching.IsCancellationRequested || incumbent.IsImpossible
        || (incumbent.IsSettled && (steps >= polishingSteps || GapCost <= PolishedGap * Math.Abs(incumbent.Cost)))
        || (periods is null && incumbent.Dispatch is not null && GapCost < SmallGap * Math.Abs(incumbent.Cost));

    /// <returns>The prices that gave the best bound.</returns>
    public static double[][] Run(DayModel day, DayRelaxation dayRelaxation, Incumbent incumbent, Deadline deadline)
    {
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

        incumbent.Announce("solving the relaxation");
        var relaxed = dayRelaxation.Relax(deadline.Searching);
        incumbent.RaiseBound(relaxed.Bound);
        if (!relaxed.HasValues)
        {
            return noPrices;
        }

        // A large day's LP is tight, so a dive on all of it can still beat the core's schedule.
        if (incumbent.Dispatch is null || (day.IsLarge() && !incumbent.IsSettled))
        {
            incumbent.Announce("diving on the relaxation");
            var dived = new RoundingDive(day, dayRelaxation, deadline.Searching).Run(relaxed);
            incumbent.Offer(dived is null ? null : dayRelaxation.Secure(dived, deadline.Finishing));
        }

        day.AddNearlyBindingRows(relaxed);
        using var search = new PriceAndDive(day, dayRelaxation, incumbent, deadline, pricers, relaxed);
        search.Search();
        incumbent.CutErrorCost = incumbent.IsSettled ? 0 : search.periods?.MostCutErrorCost() ?? 0;
        return search.periods?.BestPrices ?? noPrices;
    }

    public void Dispose() => periods?.Dispose();

    private static void StartFromPeriods(DayModel day, PeriodPricers pricers, Incumbent incumbent, Deadline deadline)
    {
        incumbent.Announce("solving each period's relaxation");
        pricers.SolveRoots(day, deadline.Searching);
        incumbent.RaiseBound(pricers.RootsBound);
        if (!incumbent.IsImpossible)
        {
            incumbent.Offer(CoreHeuristic.Run(day, pricers, deadline));
        }
    }

    private void Search()
    {
        heuristics.StartFromPrevious();
        if (periods is null)
        {
            SearchWithoutPricing();
            return;
        }

        // Better prices round better, and the gap cannot close while the bound has more than that to gain.
        Step(pricing, RaiseBound);
        for (var round = 1; round < roundsBeforeRounding && incumbent.Dispatch is not null && BoundRoom > incumbent.AimedGap * Math.Abs(estimate); round++)
        {
            Step(pricing, RaiseBound);
        }

        Step(improving, heuristics.Round);
        while (!IsDone && !pricing.IsSpent && incumbent.Dispatch is null)
        {
            Step(pricing, RaiseBound);
            Step(improving, heuristics.Round);
        }

        using var improvements = Enumerable.Range(0, int.MaxValue).SelectMany(pass => heuristics.Improvements(pass).Append(heuristics.Round)).GetEnumerator();
        while (!IsDone && incumbent.Dispatch is not null && !(pricing.IsSpent && improving.IsSpent))
        {
            var boundRoom = Math.Clamp(BoundRoom, LeastShareOfGap * GapCost, (1 - LeastShareOfGap) * GapCost);
            if (RoundsPerHeuristic * pricing.Expected(boundRoom) >= improving.Expected(GapCost - boundRoom))
            {
                Step(pricing, RaiseBound);
            }
            else if (improvements.MoveNext())
            {
                Step(improving, improvements.Current);
            }
        }
    }

    private void SearchWithoutPricing()
    {
        var passes = new StallCount(discount: 1, mostStalls: 1);
        Step(improving, heuristics.Round);
        for (var pass = 0; !IsDone && incumbent.Dispatch is not null && !passes.IsSpent; pass++)
        {
            Step(passes, () => heuristics.Improvements(pass).ToList().ForEach(improvement => Step(improving, improvement)));
        }
    }

    private void Step(StallCount side, Action work)
    {
        if (!IsDone)
        {
            var gapBefore = GapCost;
            work();
            side.Record(gapBefore, GapCost);
            steps++;
        }
    }

    private void RaiseBound()
    {
        incumbent.Announce("solving the periods alone");
        var master = periods!.Round(searching);
        incumbent.RaiseBound(periods.Bound);
        if (master is not null)
        {
            (estimate, heuristics.Fractional) = (master.Estimate, FractionalCommitment.Of(periods, master));
        }
    }
}
