namespace Headroom.Commitment.Search.Steps;

/// <summary>Raises the bound or looks for a better schedule, whichever has more to gain, until the gap closes or neither gains any more.</summary>
internal sealed class AlternateBoundAndSchedule : IStep
{
    // The master's estimate is only a guide, so each side is taken to have at least this share of the gap to gain.
    private const double LeastShareOfGap = 0.1;

    // After this many rounds the prices have changed enough for a dive to find something new.
    private const int RoundsBetweenDives = 2;

    // Further rounds mostly gain about this much of what the master foresees.
    private const double TrustedShareOfRoom = 0.7;

    // A heuristic takes about as long as this many rounds of pricing.
    private const double RoundsPerHeuristic = 3;

    // A round of pricing that gains nothing still teaches the master, so it counts less against its side than a failed heuristic does.
    private readonly StallCount pricing = new(discount: 0.75, mostStalls: 5);
    private readonly StallCount improving = new(discount: 0.5, mostStalls: 8);

    public void Run(SearchState state)
    {
        Take(new RoundPrices(), improving, state);
        while (!state.IsDone && !pricing.IsSpent && !state.HasSchedule)
        {
            Take(new GenerateColumns(), pricing, state);
            Take(new RoundPrices(), improving, state);
        }

        // Steps so far were measured against the gap of a poor schedule.
        pricing.Reset();
        CloseGap(state);
    }

    private static void Take(IStep step, StallCount side, SearchState state)
    {
        var gapBefore = state.Incumbent.GapCost;
        step.Run(state);
        side.Record(gapBefore, state.Incumbent.GapCost);
    }

    // The master's estimate of the optimum parts the gap into what the bound and what the incumbent can gain.
    private static double BoundRoom(SearchState state) => state.Estimate - state.Incumbent.Bound;

    private void CloseGap(SearchState state)
    {
        var roundsSinceDive = 0;
        var hasSearchedNear = false;
        while (!state.IsDone && state.HasSchedule)
        {
            var scheduleHasMoreToGain = !BoundHasMoreToGain(state);
            if (scheduleHasMoreToGain && roundsSinceDive >= RoundsBetweenDives)
            {
                Take(new RoundPrices(), improving, state);
                (roundsSinceDive, hasSearchedNear) = (0, false);
            }
            else if (scheduleHasMoreToGain && !hasSearchedNear)
            {
                Take(new SearchNearRelaxation(), improving, state);
                hasSearchedNear = true;
            }
            else if (pricing.IsSpent)
            {
                return;
            }
            else
            {
                RaiseBound(state);
                roundsSinceDive++;
            }
        }
    }

    private bool BoundHasMoreToGain(SearchState state)
    {
        var incumbent = state.Incumbent;
        var boundRoom = Math.Clamp(BoundRoom(state), LeastShareOfGap * incumbent.GapCost, (1 - LeastShareOfGap) * incumbent.GapCost);
        var canBoundClose = !pricing.IsSpent && incumbent.EnoughBound - incumbent.Bound < TrustedShareOfRoom * BoundRoom(state);
        return canBoundClose || RoundsPerHeuristic * pricing.Expected(boundRoom) >= improving.Expected(incumbent.GapCost - boundRoom);
    }

    // Once shared prices have nothing left to give, more units get prices of their own.
    private void RaiseBound(SearchState state)
    {
        Take(new GenerateColumns(), pricing, state);
        var isSettled = pricing.IsSpent || BoundRoom(state) < LeastShareOfGap * state.Incumbent.GapCost;
        if (!state.IsDone && isSettled && state.Periods!.Refine(state.Searching))
        {
            pricing.Reset();
        }
    }
}
