using Headroom.Commitment.Decomposition;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Search;

/// <summary>The first bound and the first schedule of a day with frequency limits, by whichever way its size and the strength of its LP make quickest.</summary>
internal sealed class RootSearch(DayModel day, DayRelaxation dayRelaxation, PeriodPricers pricers, Incumbent incumbent, Deadline deadline)
{
    // Below this share, rounding the LP seldom turns on a unit that the fleet cannot cover.
    private const double LeastUncoveredShare = 0.02;

    // A tenth of the least gap that a large day is usually asked for.
    private const double CarefulRiseShare = 1e-4;

    /// <summary>The day's LP; null where it is too weak to be worth its time, so that prices start from 0.</summary>
    public Solution? Relaxed { get; private set; }

    /// <returns>False if there is nothing left to search for, or no time.</returns>
    public bool Run()
    {
        if (!SolveRoots())
        {
            return false;
        }

        // Only HiGHS hands back a basis.
        using var background = day.IsLarge() && day.Problem.Settings.Solver != SolverKind.Scip ? new BackgroundRelaxation(day, deadline.Searching) : null;
        if (day.IsLarge())
        {
            DiveOnCore(UnanimousStates.Of(day, pricers));
        }

        if (incumbent.Dispatch is null && IsWeak())
        {
            var hasDived = day.HasFewKindsOfUnit() && DiveOnPlans();
            if (hasDived && day.HasQuickPeriods())
            {
                return true;
            }

            if (!hasDived)
            {
                DiveOnCore(LargeUnitPlacement.Run(day, pricers, deadline.Searching));
            }
        }

        return !incumbent.IsSettled && SolveDay(background);
    }

    private bool IsWeak() => !day.IsSmall() && double.IsFinite(pricers.RootsBound) && pricers.UncoveredShare >= LeastUncoveredShare;

    private bool SolveRoots()
    {
        incumbent.Announce("solving each period's relaxation");
        pricers.SolveRoots(day, deadline.Searching);
        incumbent.RaiseBound(pricers.RootsBound);
        return !incumbent.IsImpossible && !deadline.Searching.IsCancellationRequested;
    }

    private bool SolveDay(BackgroundRelaxation? background)
    {
        incumbent.Announce("solving the relaxation");
        Relaxed = dayRelaxation.Relax(background?.Basis, deadline.Searching);
        incumbent.RaiseBound(Relaxed.Bound);
        if (!Relaxed.HasValues)
        {
            return false;
        }

        // Rounding the LP's all-or-nothing gains is slow, and often a tenth too dear.
        if (day.IsSmall() && day.Problem.Settings.Droop == DroopMode.Fixed)
        {
            DiveOnPlans();
        }

        // A large day's LP is tight, so a dive on all of it can still beat the core's schedule.
        if (incumbent.Dispatch is null || (day.IsLarge() && !incumbent.IsSettled))
        {
            incumbent.Announce("diving on the relaxation");
            Dive(dayRelaxation, Relaxed);
        }

        if (!incumbent.IsSettled && background?.Basis is { } root)
        {
            DiveCarefully(root);
        }

        day.AddNearlyBindingRows(Relaxed);
        return true;
    }

    private void DiveOnCore(IEnumerable<(Variable On, double? State)> fixedStates)
    {
        incumbent.Announce("diving on the core");
        using var core = new DayRelaxation(day);
        Dive(core, core.Solve(fixedStates, double.PositiveInfinity, deadline.Searching));
    }

    private void Dive(DayRelaxation relaxation, Solution relaxed) =>
        incumbent.Offer(new RoundingDive(day, relaxation, deadline.Searching).SecureDispatch(relaxed, deadline.Finishing));

    // On a large day one poor fixing can decide whether a dive closes the gap, and a MILP near the schedule takes minutes.
    private void DiveCarefully(Basis root)
    {
        incumbent.Announce("diving again, with more care");
        using var relaxation = new DayRelaxation(day);
        var dive = new RoundingDive(day, relaxation, deadline.Searching) { ToleratedRiseShare = CarefulRiseShare };
        incumbent.Offer(dive.SecureDispatch(relaxation.Relax(root, deadline.Searching), deadline.Finishing));
    }

    /// <returns>Whether there is now a schedule.</returns>
    private bool DiveOnPlans()
    {
        incumbent.Announce("diving on the periods' plans");
        using var periods = new PeriodDecomposition(day, pricers.All, Relaxed is null ? null : day.CouplingPrices(Relaxed), Relaxed?.Bound ?? pricers.RootsBound);

        // A dispatch fixes its LP's decisions, and the day's own LP may still be needed whole.
        using var dispatch = new DayRelaxation(day);
        incumbent.Offer(new FixAndDispatch(day, dispatch, periods, deadline).Secure(periods.DiveQuickly(deadline.Searching)));
        return incumbent.Dispatch is not null;
    }
}
