using Headroom.Commitment.Decomposition;
using Headroom.Commitment.Formulation;
using Headroom.Solver;

namespace Headroom.Commitment.Search.Heuristics;

/// <summary>
/// Finds the states on which every period's own LP agrees. With them fixed, a large day is a small core problem.
/// </summary>
internal static class UnanimousStates
{
    private const double Tolerance = 1e-6;

    // Most units of a large fleet are on, or off, in every period's own LP.
    public static IEnumerable<(Variable On, double? State)> Of(DayModel day, PeriodPricers pricers)
    {
        var states = day.Problem.Units.Select(unit => StateOf(pricers, unit.Index)).ToList();
        return day.Periods.SelectMany(period => period.On.Zip(states)).Where(state => state.Second is not null);
    }

    /// <returns>1 or 0 where every period's LP agrees on it; otherwise null.</returns>
    private static double? StateOf(PeriodPricers pricers, int unit)
    {
        var shares = pricers.All.Zip(pricers.Roots, (pricer, root) => root.HasValues ? root[pricer.Problem.Period.On[unit]] : 0.5).ToList();
        return shares.Min() > 1 - Tolerance ? 1 : shares.Max() < Tolerance ? 0 : null;
    }
}
