using Headroom.Commitment.Formulation;
using Headroom.Commitment.Problem;
using Headroom.Solver;
using Headroom.Solver.Lagrangian;

namespace Headroom.Commitment.Decomposition;

/// <summary>The LP of a day without frequency limits or lines, as its units solved alone at prices for energy and reserve.</summary>
internal static class UnitDecomposition
{
    private const double ToleranceShareOfGap = 0.1;
    private const double LeastToleranceShare = 1e-6;
    private const double MostToleranceShare = 2e-4;

    /// <returns>A nearly optimal solution without duals. Where there is none, as on an impossible day, its bound still holds.</returns>
    public static Solution Relax(DayModel day, CancellationToken cancellation)
    {
        var problem = day.Problem;
        Row[] reserveRows = [.. day.Periods.SelectMany(period => period.Reserves.Rows)];
        Row[] linkingRows = [.. day.Periods.Select(period => period.Balance.Row), .. reserveRows];
        double[] firstPrices = [.. day.Periods.Select((_, t) => MeritOrderPrice(problem, t)), .. new double[reserveRows.Length]];
        using var units = new LagrangianRelaxation(day.Model, linkingRows, day.AdequacyRows, problem.Solver, problem.Threads);
        return units.Solve(firstPrices, Math.Clamp(ToleranceShareOfGap * problem.Gap, LeastToleranceShare, MostToleranceShare), cancellation);
    }

    // For one MW over the period: the full-load cost of the last unit that the net load needs.
    private static double MeritOrderPrice(CommitmentProblem problem, int t)
    {
        var (unservedMw, costPerMwh) = (problem.DemandMw(t) - problem.ReachBesideUnits(t).MostMw, 0.0);
        foreach (var unit in problem.Units.Where(unit => !unit.MustBeOff(t)).OrderBy(unit => unit.FullLoadCostPerMwh).TakeWhile(_ => unservedMw > 0))
        {
            unservedMw -= unit.CapacityMw(t);
            costPerMwh = unit.FullLoadCostPerMwh;
        }

        return costPerMwh * problem.PeriodHours;
    }
}
