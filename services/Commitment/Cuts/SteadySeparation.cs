using Headroom.Commitment.Formulation;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Requirements.Frequency;
using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.Solver;
using Headroom.V1;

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
            var state = fleet.StateAfter(trip);
            var failures =
                from share in problem.SimulatedLossShares
                let lossMw = share * solution[rows.CountedLossMw(trip)]
                from steady in simulator.SettlingsAtLimit(state, lossMw)
                where ExcessMw(trip, state, share, steady) > toleranceMw
                select SteadyCuts.AfterFailure(trip, fleet, lossMw, steady);
            if (failures.FirstOrDefault() is { } cut)
            {
                period.Pool.Add(cut);
                separation = separation.And(new Separation(1, rows.AddRows([(cut, trip)])));
            }
        }

        return separation;

        // The loss alone decides what fires. The margin for rounding and any slack then count against the limit.
        double ExcessMw(Contingency trip, FleetState state, double lossShare, SteadyState steady)
        {
            var givenMw = steady.ExtraMw.Sum() + steady.ShedMw;
            var dampedMw = state.DampingMwPerHz * problem.System.Frequency.SteadyLimitHz(state.Rise != steady.IsReversed);
            return steady.IsReversed
                ? rows.GuardedLossMw(LimitKind.Rebound, trip, solution) + givenMw - dampedMw - (lossShare * solution[rows.CountedLossMw(trip)])
                : rows.GuardedLossMw(LimitKind.Steady, trip, solution, lossShare) - givenMw - dampedMw;
        }
    }
}
