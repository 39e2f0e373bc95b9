using Headroom.Commitment.Decomposition;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Search;

/// <summary>The first bound and the first schedule of a day, by whichever way its size and the strength of its LP make quickest.</summary>
internal sealed class Opening(DayModel day, PeriodPricers? pricers, Incumbent incumbent, Deadline deadline)
{
    // Below this share, rounding the LP seldom turns on a unit that the fleet cannot cover.
    private const double LeastUncoveredShare = 0.02;

    private bool isWeak;

    /// <summary>The day's LP; null where it is too weak to be worth its time, and prices start from 0.</summary>
    public Solution? Relaxed { get; private set; }

    /// <summary>Whether the first schedule is left to a dive on the periods' plans, with <see cref="FallBack"/> behind it.</summary>
    public bool LeavesDive { get; private set; }

    /// <returns>False if there is nothing left to search for, or no time.</returns>
    public bool Run(DayRelaxation dayRelaxation)
    {
        if (pricers is not null && !SolvePeriods(pricers))
        {
            return false;
        }

        if (isWeak && !day.IsLarge())
        {
            return LeavesDive = true;
        }

        Relaxed = Relax(dayRelaxation);
        if (!Relaxed.HasValues)
        {
            return false;
        }

        // Rounding the LP's all-or-nothing gains is slow, and often a tenth too dear.
        LeavesDive = pricers is not null && day.IsSmall() && day.Problem.Settings.Droop == DroopMode.Fixed;

        // A large day's LP is tight, so a dive on all of it can still beat the core's schedule.
        if (!LeavesDive && (incumbent.Dispatch is null || (day.IsLarge() && !incumbent.IsSettled)))
        {
            Dive(dayRelaxation, Relaxed);
        }

        day.AddNearlyBindingRows(Relaxed);
        return true;
    }

    /// <summary>The ways through the day's LP, which also shows a day that the rules across periods make impossible.</summary>
    public void FallBack()
    {
        using var dayRelaxation = new DayRelaxation(day);
        var relaxed = Relax(dayRelaxation);
        if (relaxed.HasValues && isWeak)
        {
            incumbent.Offer(CoreHeuristic.WithLargeUnitsPlaced(day, pricers!, deadline));
        }

        if (relaxed.HasValues && incumbent.Dispatch is null)
        {
            Dive(dayRelaxation, relaxed);
        }
    }

    private bool SolvePeriods(PeriodPricers periods)
    {
        incumbent.Announce("solving each period's relaxation");
        periods.SolveRoots(day, deadline.Searching);
        incumbent.RaiseBound(periods.RootsBound);
        if (!Array.TrueForAll(periods.Roots, root => root.HasValues))
        {
            return false;
        }

        if (day.IsLarge())
        {
            incumbent.Offer(CoreHeuristic.WithSteadyStates(day, periods, deadline));
        }

        isWeak = !day.IsSmall() && incumbent.Dispatch is null && periods.UncoveredShare >= LeastUncoveredShare;
        if (isWeak && day.IsLarge())
        {
            incumbent.Offer(CoreHeuristic.WithLargeUnitsPlaced(day, periods, deadline));
        }

        return !incumbent.IsSettled;
    }

    private Solution Relax(DayRelaxation dayRelaxation)
    {
        incumbent.Announce("solving the relaxation");
        var relaxed = dayRelaxation.Relax(deadline.Searching);
        incumbent.RaiseBound(relaxed.Bound);
        return relaxed;
    }

    private void Dive(DayRelaxation dayRelaxation, Solution relaxed)
    {
        incumbent.Announce("diving on the relaxation");
        var dived = new RoundingDive(day, dayRelaxation, deadline.Searching).Run(relaxed);
        incumbent.Offer(dived is null ? null : dayRelaxation.Secure(dived, deadline.Finishing));
    }
}
