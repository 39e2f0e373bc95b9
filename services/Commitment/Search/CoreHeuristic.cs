using Headroom.Commitment.Decomposition;
using Headroom.Solver;

namespace Headroom.Commitment.Search;

/// <summary>
/// For a day whose whole LP is slow. Most units of a large fleet are on, or off, in every period's own LP. With those fixed,
/// the rest is a small core problem, and a dive on it gives a good schedule early.
/// </summary>
internal static class CoreHeuristic
{
    // About 200 units over 24 periods. A smaller day's LP takes a few seconds.
    private const int LeastRows = 50_000;
    private const double Tolerance = 1e-6;

    public static bool Suits(DayModel day) => day.Model.Rows.Length >= LeastRows;

    /// <returns>A secure dispatch; null if none was found.</returns>
    public static Solution? Run(DayModel day, PeriodPricers pricers, Deadline deadline)
    {
        var steady = day.Problem.Units.Select(unit => SteadyState(pricers, unit.Index)).ToList();
        var fixings = day.Periods.SelectMany(period => period.On.Zip(steady).Where(state => state.Second is not null));
        using var core = new DayRelaxation(day);
        var dived = new RoundingDive(day, core, deadline.Searching).Run(core.Solve(fixings, deadline.Searching));
        return dived is null ? null : core.Secure(dived, deadline.Finishing);
    }

    /// <returns>1 or 0 where every period's LP agrees on it; otherwise null.</returns>
    private static double? SteadyState(PeriodPricers pricers, int unit)
    {
        var shares = pricers.All.Zip(pricers.Roots, (pricer, root) => root.HasValues ? root[pricer.Problem.Period.On[unit]] : 0.5).ToList();
        return shares.Min() > 1 - Tolerance ? 1 : shares.Max() < Tolerance ? 0 : null;
    }
}
