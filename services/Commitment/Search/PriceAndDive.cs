using Headroom.Commitment.Decomposition;
using Headroom.Solver;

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

    // The master's estimate is only a guide, so each side is taken to have at least this share of the gap to gain.
    private const double LeastShareOfGap = 0.1;

    // Better prices round better: first those that like units share, then the large units' own.
    private static readonly Settling SharedPrices = new(ShareOfGap: 0.6, LeastRounds: 2, MostRounds: 10);
    private static readonly Settling OwnPrices = new(ShareOfGap: 0.3, LeastRounds: 2, MostRounds: 6);

    // Where rounds are slow, a dive comes as soon as it could close the gap.
    private static readonly Settling SlowPrices = new(ShareOfGap: 1, LeastRounds: 1, MostRounds: 5);

    // After this many rounds the prices have changed enough for a dive to find something new.
    private const int RoundsBetweenDives = 2;

    // Further rounds mostly gain about this much of what the master foresees.
    private const double TrustedShareOfRoom = 0.7;

    // A heuristic takes about as long as this many rounds of pricing.
    private const double RoundsPerHeuristic = 3;

    private readonly Incumbent incumbent;
    private readonly CancellationToken searching;
    private readonly PeriodDecomposition periods;
    private readonly PrimalHeuristics heuristics;

    // A round of pricing that gains nothing still teaches the master, so it counts less against its side than a failed heuristic does.
    private readonly StallCount pricing = new(discount: 0.75, mostStalls: 5);
    private readonly StallCount improving = new(discount: 0.5, mostStalls: 8);
    private readonly int polishingSteps;
    private readonly Settling firstSettling;
    private double estimate;
    private int steps;
    private int roundsSinceDive;

    private PriceAndDive(DayModel day, DayRelaxation dayRelaxation, Incumbent incumbent, Deadline deadline, PeriodPricers pricers, Solution? relaxed)
    {
        (this.incumbent, searching, estimate) = (incumbent, deadline.Searching, relaxed?.Objective ?? pricers.RootsBound);
        periods = new PeriodDecomposition(day, pricers.All, relaxed is null ? null : day.CouplingPrices(relaxed), estimate);
        polishingSteps = day.IsSmall() ? PolishingSteps : 0;
        firstSettling = day.HasFewKindsOfUnit() && day.HasQuickPeriods() ? SharedPrices : SlowPrices;
        var fractional = relaxed is null ? FractionalCommitment.Of(pricers) : FractionalCommitment.Of(day, relaxed);
        heuristics = new PrimalHeuristics(day, dayRelaxation, periods, incumbent, deadline, fractional);
    }

    // The master's estimate of the optimum parts the gap into what the bound and what the incumbent can gain.
    private double BoundRoom => estimate - incumbent.Bound;

    private bool IsDone => searching.IsCancellationRequested || incumbent.IsImpossible
        || (incumbent.IsSettled && (steps >= polishingSteps || incumbent.GapCost <= PolishedGap * Math.Abs(incumbent.Cost)));

    /// <returns>The prices that gave the best bound.</returns>
    public static double[][] Run(DayModel day, DayRelaxation dayRelaxation, Incumbent incumbent, Deadline deadline)
    {
        using var pricers = new PeriodPricers(day.Problem);
        var rootSearch = new RootSearch(day, dayRelaxation, pricers, incumbent, deadline);
        if (!rootSearch.Run())
        {
            return day.NoPrices();
        }

        using var search = new PriceAndDive(day, dayRelaxation, incumbent, deadline, pricers, rootSearch.Relaxed);
        search.Search();
        incumbent.CutErrorCost = incumbent.IsSettled ? 0 : search.periods.MostCutErrorCost();
        return search.periods.BestPrices;
    }

    public void Dispose() => periods.Dispose();

    private void Search()
    {
        heuristics.StartFromPrevious();
        Settle(firstSettling);
        if (!IsDone && incumbent.Dispatch is not null && periods.Refine(searching))
        {
            Settle(OwnPrices);
        }

        Step(improving, Round);
        while (!IsDone && !pricing.IsSpent && incumbent.Dispatch is null)
        {
            Step(pricing, RaiseBound);
            Step(improving, Round);
        }

        CloseGap();
    }

    private void Settle(Settling settling)
    {
        Step(pricing, RaiseBound);
        for (var rounds = 1; rounds < settling.MostRounds && incumbent.Dispatch is not null; rounds++)
        {
            if (rounds >= settling.LeastRounds && BoundRoom <= settling.ShareOfGap * incumbent.AimedGap * Math.Abs(estimate))
            {
                return;
            }

            Step(pricing, RaiseBound);
        }
    }

    private void CloseGap()
    {
        // Steps so far were measured against the gap of a poor schedule.
        pricing.Reset();
        using var improvements = Enumerable.Range(0, int.MaxValue).SelectMany(heuristics.Improvements).GetEnumerator();
        while (!IsDone && incumbent.Dispatch is not null && !(pricing.IsSpent && improving.IsSpent))
        {
            var boundRoom = Math.Clamp(BoundRoom, LeastShareOfGap * incumbent.GapCost, (1 - LeastShareOfGap) * incumbent.GapCost);
            var canBoundClose = !pricing.IsSpent && incumbent.EnoughBound - incumbent.Bound < TrustedShareOfRoom * BoundRoom;
            if (canBoundClose || RoundsPerHeuristic * pricing.Expected(boundRoom) >= improving.Expected(incumbent.GapCost - boundRoom))
            {
                Step(pricing, RaiseBound);
                if (!IsDone && (pricing.IsSpent || BoundRoom < LeastShareOfGap * incumbent.GapCost) && periods.Refine(searching))
                {
                    pricing.Reset();
                }
            }
            else if (roundsSinceDive >= RoundsBetweenDives)
            {
                Step(improving, Round);
            }
            else if (improvements.MoveNext())
            {
                Step(improving, improvements.Current);
            }
        }
    }

    private void Step(StallCount side, Action work)
    {
        if (!IsDone)
        {
            var gapBefore = incumbent.GapCost;
            work();
            side.Record(gapBefore, incumbent.GapCost);
            steps++;
        }
    }

    private void Round()
    {
        roundsSinceDive = 0;
        heuristics.Round();
    }

    private void RaiseBound()
    {
        roundsSinceDive++;
        incumbent.Announce("solving the periods alone");
        var master = periods.Round(searching);
        incumbent.RaiseBound(periods.Bound);
        if (master is not null)
        {
            (estimate, heuristics.Fractional) = (master.Estimate, FractionalCommitment.Of(periods, master));
        }
    }

    /// <summary>Prices are settled once the bound has only this share of the gap asked for left to gain, or after the most rounds.</summary>
    private sealed record Settling(double ShareOfGap, int LeastRounds, int MostRounds);
}
