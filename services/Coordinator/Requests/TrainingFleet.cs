using Headroom.V1;

namespace Headroom.Coordinator.Requests;

/// <summary>
/// A system without what MTDP's training ignores, so that one training serves every day, and outlasts a change of prices.
/// </summary>
internal static class TrainingFleet
{
    public static PowerSystem Of(PowerSystem system)
    {
        var fleet = new PowerSystem(system) { Network = null, ReserveUsesRamp = false };
        fleet.ClearSecondaryDeliveryMinutes();
        var costs = system.Generators.Select(FullLoadCostPerMwh).ToList();
        foreach (var (unit, cost) in fleet.Generators.Zip(costs))
        {
            (unit.Bus, unit.RampMwPerMin, unit.MinUpH, unit.MinDownH) = (0, 0, 0, 0);
            (unit.StartupCost, unit.ShutdownCost, unit.ReserveCostPerMwh) = (0, 0, 0);
            unit.StartupTiers.Clear();
            unit.ClearInitialH();
            unit.ClearInitialMw();
            unit.ClearRampDownMwPerMin();
            unit.ClearStartupLimitMw();
            unit.ClearShutdownLimitMw();

            // Training draws on the merit order alone.
            unit.CostCurve.Clear();
            unit.CostCurve.Add(new CostPoint { Mw = 1, CostPerH = costs.Count(other => other < cost) });
        }

        foreach (var resource in fleet.Flexible)
        {
            (resource.Bus, resource.ReserveCostPerMwh) = (0, 0);
            resource.Storage = resource.Storage is null ? null : new Storage();
        }

        foreach (var plant in fleet.Plants)
        {
            (plant.Bus, plant.ReserveCostPerMwh) = (0, 0);
        }

        return fleet;
    }

    private static double FullLoadCostPerMwh(Generator unit) => unit.CostCurve is [.., { Mw: > 0 } last] ? last.CostPerH / last.Mw : 0;
}
