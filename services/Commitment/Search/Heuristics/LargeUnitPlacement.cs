using Headroom.Commitment.Cuts;
using Headroom.Commitment.Decomposition;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Modelling;
using Headroom.Commitment.Relaxations;
using Headroom.Solver;

namespace Headroom.Commitment.Search.Heuristics;

/// <summary>
/// Decides when the large units run, for a day whose LP is too weak to round. One quick plan for each period says how large a loss
/// to allow there. With the losses held near that the LP is tight, and rounding it turns on no unit that the fleet cannot cover.
/// </summary>
internal static class LargeUnitPlacement
{
    // Wide enough for minimum times to bridge periods whose plans differ.
    private const double LossWidth = 0.1;

    // Only a plan's largest loss is used, so its cost need not be close.
    private const double ToleranceShare = 0.001;
    private const double Tolerance = 1e-6;

    /// <returns>The large units' states, as far as they were settled.</returns>
    public static List<(Variable On, double? State)> Run(DayModel day, PeriodPricers pricers, CancellationToken cancellation)
    {
        var confined = Confined(day, pricers, cancellation);
        using var relaxation = new DayRelaxation(confined);
        var relaxed = relaxation.Relax(cancellation);
        var placed = relaxed.HasValues ? new RoundingDive(confined, relaxation, cancellation).RunWhileEasy(relaxed) : relaxed;
        var settled =
            from t in Enumerable.Range(0, placed.HasValues ? day.Periods.Length : 0)
            from unit in day.Problem.Units
            where pricers.All[t].IsLarge(unit.Index)
            let share = placed[confined.Periods[t].On[unit.Index]]
            where Math.Abs(share - Math.Round(share)) < Tolerance
            select (day.Periods[t].On[unit.Index], (double?)Math.Round(share));
        return [.. settled];
    }

    private static DayModel Confined(DayModel day, PeriodPricers pricers, CancellationToken cancellation)
    {
        var problem = day.Problem;
        var limits = new SearchLimits(NodeLimit: 0, ToleranceShare * Math.Abs(pricers.RootsBound) / problem.PeriodCount, NeedsBound: false);
        var outcomes = Workers.Map(problem.PeriodCount, problem.Threads, t => pricers.All[t].Price(pricers.All[t].Problem.Prices, [], limits, cancellation));
        var confined = new DayModel(day.Pools);
        foreach (var (t, outcome) in outcomes.Index())
        {
            if (outcome.Plans.Where(plan => plan.IsIntegral).MinBy(plan => plan.Cost) is { } best)
            {
                var reference = new ReferencePoint(pricers.All[t].Problem.Period, best.Solution);
                day.Periods[t].AddNearlyBindingRows(reference.Period, reference.Solution);
                confined.Periods[t].AddNearlyBindingRows(reference.Period, reference.Solution);
                LossEnvelope.Confine(confined.Model, confined.Periods[t], [reference], LossWidth);
            }
        }

        return confined;
    }
}
