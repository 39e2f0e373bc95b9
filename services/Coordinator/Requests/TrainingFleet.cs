using Headroom.Grid.Columns;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Coordinator.Requests;

/// <summary>
/// A system without what MTDP's training ignores, so that one training serves every day, and outlasts a change of prices.
/// </summary>
internal static class TrainingFleet
{
    public static PowerSystem Of(PowerSystem system)
    {
        var fleet = new PowerSystem(system) { Network = null, ReserveUsesRamp = false, Co2PricePerT = 0 };
        fleet.ClearSecondaryDeliveryMinutes();
        fleet.ClearUnservedCostPerMwh();
        fleet.ClearOverloadCostPerMwh();
        fleet.KeepOnlyColumnsOf(Stages.Mtdp);
        foreach (var kind in ResourceKinds.Supporting.Append(ResourceKinds.Links))
        {
            PowerSystem.Descriptor.Fields[kind.List].Accessor.Clear(fleet);
        }

        var costs = system.Generators.Select(unit => FullLoadCostPerMwh(system.WholeCurveOf(unit))).ToList();
        foreach (var (unit, cost) in fleet.Generators.Zip(costs))
        {
            unit.StartupTiers.Clear();
            unit.Pump = null;

            // Training draws on the merit order alone.
            unit.CostCurve.Clear();
            unit.CostCurve.Add(new CostPoint { Mw = 1, CostPerH = costs.Count(other => other < cost) });
        }

        return fleet;
    }

    private static double FullLoadCostPerMwh(List<CostPoint> curve) => curve is [.., { Mw: > 0 } last] ? last.CostPerH / last.Mw : 0;
}
