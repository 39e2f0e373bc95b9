using Headroom.Commitment.Formulation;
using Headroom.Commitment.Requirements.Frequency;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Cuts;

/// <summary>
/// A governor with a deadband of its own settles at less than the linear steady-state limit counts on.
/// This cuts off a trip that then settles too far.
/// </summary>
internal static class SteadySeparation
{
    public static Separation Run(PeriodModel period, Solution solution, double toleranceMw)
    {
        var problem = period.Problem;
        if (problem.Simulator is not { IsLinear: false } simulator || problem.UsesValidCutsOnly)
        {
            return default;
        }

        var (fleet, limitHz) = (FleetPoint.Of(period.Terms, solution), problem.System.Frequency.MaxSteadyDeviationHz);
        var separation = default(Separation);
        foreach (var trip in PoolSeparation.TripsWithLoss(period, solution))
        {
            var state = fleet.StateAfter(trip);
            var steady = simulator.Settle(state, period.Frequency!.GuardedLossMw(LimitKind.Steady, trip, solution) - toleranceMw);
            if (steady.DeviationHz > limitHz && double.IsFinite(steady.DeviationHz))
            {
                // Each responder counts for what it gave, taken back to the limit.
                var stated = InitialCuts.Steady(problem, trip.Direction).PerResponse;
                var settledHz = state.ResponseMwPerHz.Select((response, index) => response > 0
                    ? Math.Clamp((steady.ExtraMw[index] / response) - (steady.DeviationHz - limitHz), 0, stated[index])
                    : stated[index]);
                var cut = new FrequencyCut(LimitKind.Steady, new MtdpPlane { PerDamping = limitHz, PerResponse = { settledHz } }, problem, trip.Direction);
                period.Pool.Add(cut);
                separation = separation.And(new Separation(1, period.Frequency.AddRows([(cut, trip)])));
            }
        }

        return separation;
    }
}
