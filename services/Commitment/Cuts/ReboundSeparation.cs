using Headroom.Commitment.Formulation;
using Headroom.Commitment.Modelling;
using Headroom.Commitment.Requirements.Frequency;
using Headroom.Grid.Frequency;
using Headroom.Solver;

namespace Headroom.Commitment.Cuts;

/// <summary>Cuts off a trip that triggers so much that frequency swings beyond the limit on the other side of nominal.</summary>
internal static class ReboundSeparation
{
    // Rounding the schedule moves a rebound by far less.
    private const double MostUse = 0.995;

    public static Separation Run(PeriodModel period, Solution solution)
    {
        var problem = period.Problem;
        if (problem is not { Simulator: { IsLinear: false } simulator, UsesValidCutsOnly: false, Horizon.MayRebound: true })
        {
            return default;
        }

        // A trip that falls short in a diagnosis has its rebound reported, and is not cut off again.
        var (fleet, rows) = (FleetPoint.Of(period.Terms, solution), period.Frequency!);
        var trips = PoolSeparation.TripsWithLoss(period, solution)
            .Where(trip => rows.GuardedLossMw(LimitKind.Rebound, trip, solution) >= solution[period.Terms.MarginMw])
            .SelectMany(trip => problem.SimulatedLossShares.Select(share => (Trip: trip, LossMw: share * solution[rows.CountedLossMw(trip)])))
            .ToList();
        var (states, lossesMw) = (trips.ConvertAll(each => fleet.StateAfter(each.Trip)), trips.ConvertAll(each => each.LossMw));
        var uses = simulator.Uses(SwingLimit.Rebound, states, lossesMw);
        var separation = default(Separation);
        foreach (var (index, (trip, _)) in trips.Index().Where(trip => uses[trip.Index] > MostUse))
        {
            var against = trip.Direction == Direction.Up ? Direction.Down : Direction.Up;
            var slopes = simulator.Linearise(SwingLimit.Rebound, states[index], problem.StopsHz(against), lossesMw[index]);
            var cut = FrequencyCut.Of(SwingLimit.Rebound, slopes, problem, trip.Direction, FiringScope.Of(trip, fleet));
            cut.InterceptMw -= Math.Max(cut.HeightMw(fleet.After(trip)) - slopes.Plane.At(slopes.Plane.Anchor), 0);
            period.Pool.Add(cut);
            separation = separation.And(new Separation(1, rows.AddRows([(cut, trip)])));
        }

        return separation;
    }
}
