using Headroom.Commitment.Decomposition;
using Headroom.Solver;

namespace Headroom.Commitment.Search;

/// <summary>
/// An early schedule for a day whose whole LP is slow to solve, or too weak to round. It fixes the states that the periods
/// alone can settle. The rest is a small core problem, and a dive on it gives a good schedule.
/// </summary>
internal static class CoreHeuristic
{
    private const double Tolerance = 1e-6;

    /// <summary>For a large fleet. Null if no secure dispatch was found.</summary>
    public static Solution? WithSteadyStates(DayModel day, PeriodPricers pricers, Deadline deadline) => Dive(day, SteadyStates(day, pricers), deadline);

    /// <summary>For a weak LP. Null if no secure dispatch was found.</summary>
    public static Solution? WithLargeUnitsPlaced(DayModel day, PeriodPricers pricers, Deadline deadline) =>
        Dive(day, LargeUnitPlacement.Run(day, pricers, deadline.Searching), deadline);

    private static Solution? Dive(DayModel day, IEnumerable<(Variable On, double? State)> states, Deadline deadline)
    {
        using var core = new DayRelaxation(day);
        var relaxed = core.Solve(states, double.PositiveInfinity, deadline.Searching);
        var dived = new RoundingDive(day, core, deadline.Searching).Run(relaxed);
        return dived is null ? null : core.Secure(dived, deadline.Finishing);
    }

    // Most units of a large fleet are on, or off, in every period's own LP.
    private static IEnumerable<(Variable On, double? State)> SteadyStates(DayModel day, PeriodPricers pricers)
    {
        var states = day.Problem.Units.Select(unit => SteadyState(pricers, unit.Index)).ToList();
        return day.Periods.SelectMany(period => period.On.Zip(states)).Where(state => state.Second is not null);
    }

    /// <returns>1 or 0 where every period's LP agrees on it; otherwise null.</returns>
    private static double? SteadyState(PeriodPricers pricers, int unit)
    {
        var shares = pricers.All.Zip(pricers.Roots, (pricer, root) => root.HasValues ? root[pricer.Problem.Period.On[unit]] : 0.5).ToList();
        return shares.Min() > 1 - Tolerance ? 1 : shares.Max() < Tolerance ? 0 : null;
    }
}
