using Headroom.Commitment.Cuts;
using Headroom.Commitment.Formulation;
using Headroom.Solver;

namespace Headroom.Commitment.Search.Heuristics;

/// <summary>
/// Holds a period's largest loss near a reference point's. A unit that is half on can then lose only half as much, which takes away
/// the weakness that stalls a MILP solver. It excludes schedules, so it belongs in neighbourhoods only.
/// </summary>
internal static class LossEnvelope
{
    // A limit with more room than this is left alone.
    private const double BindingShare = 0.95;

    /// <param name="model">A copy of the day's model, which must hold the rows that nearly bind the references.</param>
    /// <param name="period">A period of the day's model.</param>
    /// <param name="references">The first one decides which limits bind.</param>
    /// <param name="width">How far outside the references' range the loss may go, as a share.</param>
    public static void Confine(LinearModel model, PeriodModel period, ReferencePoint[] references, double width)
    {
        if (period.Frequency is not { } rows || references.Length == 0)
        {
            return;
        }

        var trips = Array.FindAll(period.Problem.Contingencies, trip => trip.Generator is not null);
        var (leader, solution) = references[0];
        var binding = new PoolSeparation(leader, solution).Tightest(trips)
            .Where(entry => entry.Cut.OnlyFor is null)
            .Select(entry => (entry.Cut, Use: solution[leader.Frequency!.CountedLossMw(entry.Trip)] / entry.ToleratedMw))
            .Where(entry => entry.Use >= BindingShare && rows.HasTotal(entry.Cut))
            .OrderByDescending(entry => entry.Use)
            .DistinctBy(entry => entry.Cut.Kind);
        foreach (var (cut, _) in binding)
        {
            double[] referenceMw = [.. references.Select(reference =>
                trips.Max(trip => reference.Solution[reference.Period.Frequency!.DemandMw(cut, trip)] - cut.LiftMw(trip)))];
            var (leastMw, mostMw) = ((1 - width) * referenceMw.Min(), (1 + width) * referenceMw.Max());
            var largestMw = model.Continuous(leastMw, mostMw);
            model.Require(largestMw <= rows.TotalMw(cut));
            foreach (var trip in trips.Where(trip => trip.MostLossMw > leastMw / 2))
            {
                var (on, demandMw) = (period.On[trip.Generator!.Value], rows.DemandMw(cut, trip) - cut.LiftMw(trip));
                model.Require(demandMw <= mostMw * on);
                model.Require(demandMw <= largestMw - (leastMw * (1 - on)));
            }
        }
    }
}
