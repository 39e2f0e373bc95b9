using Headroom.Commitment.Formulation;
using Headroom.Commitment.Requirements.Frequency;
using Headroom.Grid.Resources;
using Headroom.Solver;

namespace Headroom.Commitment.Cuts;

/// <summary>
/// A trip may not fire all that the steady-state limit counts on, or may fire so much that frequency settles on the other side.
/// This cuts off a trip that then settles too far.
/// </summary>
internal static class SteadySeparation
{
    public static Separation Run(PeriodModel period, Solution solution, double toleranceMw, bool isFinal)
    {
        var problem = period.Problem;
        if (!problem.MaySettleShort || problem.UsesValidCutsOnly)
        {
            return default;
        }

        var (fleet, rows) = (FleetPoint.Of(period.Terms, solution), period.Frequency!);
        var simulator = isFinal ? problem.Simulator! : problem.Simulator!.ForSearch;
        var separation = default(Separation);

        // What a trip fires while units are partly on says little of any schedule.
        foreach (var trip in fleet.IsFractional ? [] : PoolSeparation.TripsWithLoss(period, solution))
        {
            // The loss as it is decides what fires. The margin and any slack then count against the limit.
            var (state, lossMw) = (fleet.StateAfter(trip), solution[rows.CountedLossMw(trip)]);
            var steady = simulator.SettleAtLimit(state, lossMw);
            var givenMw = steady.ExtraMw.Sum() + steady.ShedMw;
            var dampedMw = state.DampingMwPerHz * problem.System.Frequency.SteadyLimitHz(state.Rise != steady.IsReversed);
            var excessMw = steady.IsReversed
                ? rows.GuardedLossMw(LimitKind.Rebound, trip, solution) + givenMw - dampedMw - lossMw
                : rows.GuardedLossMw(LimitKind.Steady, trip, solution) - givenMw - dampedMw;
            if (excessMw > toleranceMw)
            {
                var cut = SteadyCuts.AfterFailure(trip, fleet, lossMw, steady);
                period.Pool.Add(cut);
                separation = separation.And(new Separation(1, rows.AddRows([(cut, trip)])));
            }
        }

        return separation;
    }
}
