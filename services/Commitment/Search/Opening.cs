using Headroom.Commitment.Decomposition;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Search;

/// <summary>The first bound and the first schedule of a day, by whichever way its size and the strength of its LP make quickest.</summary>
internal sealed class Opening(DayModel day, DayRelaxation dayRelaxation, Incumbent incumbent, Deadline deadline)
{
    // Below this share, rounding the LP seldom turns on a unit that the fleet cannot cover.
    private const double LeastUncoveredShare = 0.02;

    /// <summary>The day's LP; null where it is too weak to be worth its time, so that prices start from 0.</summary>
    public Solution? Relaxed { get; private set; }

    /// <param name="pricers">Null without frequency limits.</param>
    /// <returns>False if there is nothing left to search for, or no time.</returns>
    public bool Run(PeriodPricers? pricers)
    {
        if (pricers is not null && !SolveRoots(pricers))
        {
            return false;
        }

        if (pricers is not null && day.IsLarge())
        {
            incumbent.Offer(CoreHeuristic.WithSteadyStates(day, pricers, deadline));
        }

        if (pricers is not null && !day.IsSmall() && incumbent.Dispatch is null && pricers.UncoveredShare >= LeastUncoveredShare)
        {
            if (!day.HasFewKindsOfUnit() || !DiveOnPlans(pricers))
            {
                incumbent.Offer(CoreHeuristic.WithLargeUnitsPlaced(day, pricers, deadline));
            }
            else if (day.HasQuickPeriods())
            {
                return true;
            }
        }

        return !incumbent.IsSettled && SolveDay(pricers);
    }

    private bool SolveRoots(PeriodPricers pricers)
    {
        incumbent.Announce("solving each period's relaxation");
        pricers.SolveRoots(day, deadline.Searching);
        incumbent.RaiseBound(pricers.RootsBound);
        return !incumbent.IsImpossible && !deadline.Searching.IsCancellationRequested;
    }

    private bool SolveDay(PeriodPricers? pricers)
    {
        incumbent.Announce("solving the relaxation");
        Relaxed = dayRelaxation.Relax(deadline.Searching);
        incumbent.RaiseBound(Relaxed.Bound);
        if (!Relaxed.HasValues)
        {
            return false;
        }

        // Rounding the LP's all-or-nothing gains is slow, and often a tenth too dear.
        if (pricers is not null && day.IsSmall() && day.Problem.Settings.Droop == DroopMode.Fixed)
        {
            DiveOnPlans(pricers);
        }

        // A large day's LP is tight, so a dive on all of it can still beat the core's schedule.
        if (incumbent.Dispatch is null || (day.IsLarge() && !incumbent.IsSettled))
        {
            incumbent.Announce("diving on the relaxation");
            var dived = new RoundingDive(day, dayRelaxation, deadline.Searching).Run(Relaxed);
            incumbent.Offer(dived is null ? null : dayRelaxation.Secure(dived, deadline.Finishing));
        }

        day.AddNearlyBindingRows(Relaxed);
        return true;
    }

    /// <returns>Whether there is now a schedule.</returns>
    private bool DiveOnPlans(PeriodPricers pricers)
    {
        incumbent.Announce("diving on the periods' plans");
        using var periods = new PeriodDecomposition(day, pricers.All, Relaxed is null ? null : day.CouplingPrices(Relaxed), incumbent.Bound);

        // A dispatch fixes its LP's decisions, and the day's own LP may still be needed whole.
        using var dispatch = new DayRelaxation(day);
        incumbent.Offer(new FixAndDispatch(day, dispatch, periods, deadline).Secure(periods.DiveQuickly(deadline.Searching)));
        return incumbent.Dispatch is not null;
    }
}
