using Headroom.Commitment.Formulation;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Requirements.Frequency;
using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

/// <summary>
/// How large a loss the period tolerates under one limit. The relaxation is weak because a unit that is half on may still
/// lose the whole tolerance; the true rule is loss + own part ≤ total · on. Confining the total to a range makes that
/// product nearly linear (McCormick), for all units at once.
/// </summary>
internal sealed class SpatialDisjunction(PeriodModel period, FrequencyCut cut, Contingency[] trips)
    : Disjunction(new Interval(0, double.PositiveInfinity))
{
    // Narrower ranges gain less than branching on a unit.
    private const double LeastWidthShare = 0.02;
    private const double LeastExcessShare = 0.01;

    private readonly Variable totalMw = period.Frequency!.TotalMw(cut);
    private readonly Linear[] demandMw = [.. trips.Select(trip => period.Frequency!.DemandMw(cut, trip) - period.Frequency.LiftMw(cut, trip))];
    private (Row Floor, Row Ceiling)[] rows = [];
    private Interval current = new(0, double.PositiveInfinity);

    public override void Restrict(IRelaxation relaxation, Interval range)
    {
        rows = rows.Length > 0 ? rows : [.. trips.Select(AddRows)];

        relaxation.SetBounds(totalMw, range.Lower, range.Upper);
        foreach (var (index, (floor, ceiling)) in rows.Index())
        {
            var on = period.On[trips[index].Generator!.Value];
            var perOnMw = demandMw[index].CoefficientOf(on);
            if (range.Lower != current.Lower)
            {
                relaxation.SetCoefficient(floor, on, perOnMw - range.Lower);
                relaxation.SetBounds(floor, double.NegativeInfinity, -range.Lower);
            }

            if (range.Upper != current.Upper)
            {
                var bounded = double.IsFinite(range.Upper);
                relaxation.SetCoefficient(ceiling, on, perOnMw - (bounded ? range.Upper : 0));
                relaxation.SetBounds(ceiling, double.NegativeInfinity, bounded ? 0 : double.PositiveInfinity);
            }
        }

        current = range;
    }

    public override BranchSide[] Split(Solution solution, Interval range)
    {
        var total = solution[totalMw];
        var (excessMw, wantedMw) = (0.0, 0.0);
        foreach (var (index, trip) in trips.Index())
        {
            var on = solution[period.On[trip.Generator!.Value]];
            var overMw = solution[demandMw[index]] - (total * on);
            if (overMw > 0 && on > Tolerance)
            {
                excessMw += overMw;
                wantedMw += overMw * solution[demandMw[index]] / on;
            }
        }

        var leastWidthMw = LeastWidthShare * total;
        if (excessMw < LeastExcessShare * total || excessMw < Tolerance || range.Upper - range.Lower < 2 * leastWidthMw)
        {
            return [];
        }

        // Between what the fleet gives and what its fractional units pretend to have.
        var reachMw = Math.Min(wantedMw / excessMw, range.Upper);
        var atMw = Math.Clamp(total + ((reachMw - total) / 4), range.Lower + leastWidthMw, Math.Max(range.Upper - leastWidthMw, range.Lower + leastWidthMw));
        return [new(range with { Upper = atMw }, excessMw), new(range with { Lower = atMw }, excessMw)];
    }

    // Both rows start as they are for the whole range.
    private (Row Floor, Row Ceiling) AddRows(Contingency trip, int index)
    {
        var floor = period.Model.Require(demandMw[index] <= totalMw);
        var ceiling = period.Model.Require(demandMw[index].Between(double.NegativeInfinity, double.PositiveInfinity));
        period.Frequency!.Restatements.AddRange(new((cut, trip), floor), new((cut, trip), ceiling));
        return (floor, ceiling);
    }
}
