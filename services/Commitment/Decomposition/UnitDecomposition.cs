using Headroom.Commitment.Periods;
using Headroom.Commitment.Problem;
using Headroom.Solver;
using Headroom.Solver.Lagrangian;

namespace Headroom.Commitment.Decomposition;

/// <summary>The LP of a day without frequency limits, as its units solved alone at prices for energy, reserve and lines.</summary>
internal static class UnitDecomposition
{
    private const double ToleranceShareOfGap = 0.1;
    private const double LeastToleranceShare = 1e-6;
    private const double MostToleranceShare = 2e-4;

    // Free plants may cover the whole day, and a box of size 0 could not widen.
    private const double LeastPriceScale = 0.01;

    /// <returns>A nearly optimal solution without duals. Where there is none, as on an impossible day, its bound still holds.</returns>
    public static Solution Relax(DayModel day, CancellationToken cancellation)
    {
        var problem = day.Problem;
        var toleranceShare = Math.Clamp(ToleranceShareOfGap * problem.Gap, LeastToleranceShare, MostToleranceShare);
        using var units = new LagrangianRelaxation(day.Model, day.Periods.SelectMany(SharedRows).Concat(day.AdequacyRows), problem.Solver, problem.Threads);
        Array.ForEach(day.Periods, period => units.BestPrices[period.BalanceRow] = MeritOrderPrice(problem, period.Context.Index));
        var priceScale = Math.Max(units.BestPrices.Values.Max(Math.Abs), LeastPriceScale);
        while (true)
        {
            var relaxed = units.Solve([.. day.Periods.SelectMany(SharedRows)], priceScale, toleranceShare, cancellation);
            var changes = day.Model.Changes;
            if (relaxed.HasValues)
            {
                day.SeparateKnown(relaxed);
            }

            if (day.Model.Changes == changes)
            {
                return relaxed;
            }
        }
    }

    // For one MW over the period: the full-load cost of the last unit that the net load needs.
    private static double MeritOrderPrice(CommitmentProblem problem, int t)
    {
        var (unservedMw, costPerMwh) = (problem.DemandMw(t) - problem.Day.Periods[t].PlantAvailableMw.Sum(), 0.0);
        foreach (var unit in problem.Units.Where(unit => !unit.MustBeOff(t)).OrderBy(unit => unit.FullLoadCostPerMwh).TakeWhile(_ => unservedMw > 0))
        {
            unservedMw -= unit.Generator.MinMw + unit.RoomMw(t);
            costPerMwh = unit.FullLoadCostPerMwh;
        }

        return costPerMwh * problem.PeriodHours;
    }

    private static IEnumerable<Row> SharedRows(PeriodModel period) =>
        new[] { period.BalanceRow, period.Up.SecondaryRow, period.Up.OperatingRow, period.Down.SecondaryRow, period.Down.OperatingRow }
            .OfType<Row>()
            .Distinct()
            .Concat(period.Lines?.Rows.Values ?? Enumerable.Empty<Row>());
}
