using Headroom.Commitment.Formulation;
using Headroom.Commitment.Requirements;
using Headroom.Commitment.Requirements.Flows;
using Headroom.Commitment.Requirements.Frequency;
using Headroom.Grid.Frequency;
using Headroom.Solver;

namespace Headroom.Commitment.Cuts;

/// <summary>
/// MTDP is only nearly concave, and the flow after a trip only nearly linear, so a tangent taken elsewhere can forbid what is
/// secure. This compares each such row that binds a solution with the function that it stands for.
/// </summary>
internal sealed class CutValidation
{
    /// <summary>A bound gives back more than was measured, since a row may be further wrong at a neighbouring solution.</summary>
    public const double BoundFactor = 2;

    // Smaller duals are the LP solver's noise.
    private const double LeastDual = 1e-9;

    private readonly List<(Lift Lift, double ErrorMw)> errors = [];

    public CutValidation(IEnumerable<PeriodModel> periods, Solution solution)
    {
        foreach (var period in periods.Where(period => period.HasTangents && !period.Problem.UsesValidCutsOnly))
        {
            Array.ForEach(period.Problem.SwingLimits, limit => ValidateTangents(limit, period, solution));
            ValidateTripFlowCuts(period, solution);
        }
    }

    /// <summary>The most that the LP could save if its binding rows were lifted.</summary>
    public double ErrorCost { get; private set; }

    /// <summary>Lifts every cut that is too strict here, for good. What they then let through that is not secure gets a cut of its own.</summary>
    public void Lift() => errors.ForEach(error => error.Lift.Raise(error.ErrorMw));

    // A row that is newer than the solution did not bind it.
    private static double PricePerMw(Solution solution, Row row) => row.Index < solution.Duals.Length ? -solution.Dual(row) : 0;

    private void ValidateTangents(SwingLimit limit, PeriodModel period, Solution solution)
    {
        var (problem, rows) = (period.Problem, period.Frequency!);
        var binding = rows.Rows.Concat(rows.Restatements)
            .Where(row => row.Key.Cut.TangentTo == limit && PricePerMw(solution, row.Value) > LeastDual)
            .GroupBy(row => row.Key.Trip)
            .ToList();
        if ((problem.ObeysPlanes && limit == SwingLimit.Nadir) || binding.Count == 0)
        {
            return;
        }

        var fleet = FleetPoint.Of(period.Terms, solution);
        var mtdpMw = problem.Simulator!.ForSearch.ToleratedMw(limit, [.. binding.Select(ofTrip => fleet.StateAfter(ofTrip.Key))]);
        foreach (var (index, ofTrip) in binding.Index())
        {
            var trip = ofTrip.Key;
            double ErrorMw(FrequencyCut cut) => Math.Max(mtdpMw[index] - cut.ToleratedMw(fleet, trip), 0);

            ErrorCost += ofTrip.Sum(row => PricePerMw(solution, row.Value) * ErrorMw(row.Key.Cut));
            var tangents = period.Pool.Frequency.Where(cut => cut.TangentTo == limit && cut.Covers(trip));
            errors.AddRange(tangents.Select(cut => (cut.LiftFor(trip), ErrorMw(cut))));
        }
    }

    private void ValidateTripFlowCuts(PeriodModel period, Solution solution)
    {
        var binding = (period.TripFlows?.Rows ?? []).Where(row => PricePerMw(solution, row.Value) > LeastDual).ToList();
        if (binding.Count == 0)
        {
            return;
        }

        var flows = new TripFlows(period, solution);
        foreach (var ofLimit in binding.GroupBy(row => row.Key.Limit))
        {
            var trueMw = flows.After(ofLimit.Key.Trip).FlowMw(ofLimit.Key.Branch) * ofLimit.Key.Sign;
            double ErrorMw(TripFlowCut cut) => Math.Max(solution[period.TripFlows!.FlowMw(cut)] - cut.Lift.Mw - trueMw, 0);

            ErrorCost += ofLimit.Sum(row => PricePerMw(solution, row.Value) * ErrorMw(row.Key));
            errors.AddRange(period.Pool.TripFlows.Where(cut => cut.Limit == ofLimit.Key).Select(cut => (cut.Lift, ErrorMw(cut))));
        }
    }
}
