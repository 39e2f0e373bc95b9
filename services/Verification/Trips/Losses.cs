using Headroom.V1;
using Headroom.Verification.Flows;

namespace Headroom.Verification.Trips;

/// <summary>Lists what a system can lose.</summary>
internal static class Losses
{
    public static List<Loss> Of(Audit audit)
    {
        var system = audit.System;
        (string Id, bool IsContingency)[] singles =
        [
            .. system.Generators.Select(unit => (unit.Id, true)),
            .. system.Flexible.Select(resource => (resource.Id, resource.HasContingency ? resource.Contingency : resource.Storage is not null)),
            .. system.Plants.Select(plant => (plant.Id, plant.Contingency)),
        ];
        var indexOfId = singles.Index().ToLookup(single => single.Item.Id, single => single.Index);
        return
        [
            .. singles.Select((single, index) => new Loss(single.Id, single.IsContingency) { Resources = [index] }),
            .. system.Infeeds.Select(infeed => new Loss(infeed.Id, IsContingency: true) { StatedMw = infeed.LossMw }),
            .. system.Outfeeds.Select(outfeed => new Loss(outfeed.Id, IsContingency: true) { StatedMw = -outfeed.LossMw }),
            .. system.ContingencyGroups.Select(group => new Loss(group.Id, IsContingency: true)
            {
                Resources = [.. group.Resources.SelectMany(id => indexOfId[id]).Distinct()],
                IsCompound = true,
            }),
            .. audit.PowerFlow is { } powerFlow && system.Network.HasOutageRatingFactor ? OfBridges(system, powerFlow) : [],
        ];
    }

    private static IEnumerable<Loss> OfBridges(PowerSystem system, AnglePowerFlow powerFlow)
    {
        var network = system.Network;
        (int Bus, bool Generates)[] resources =
        [
            .. system.Generators.Select(unit => (unit.Bus, unit.MaxMw > 0)),
            .. system.Flexible.Select(resource => (resource.Bus, (resource.Storage is null ? resource.BaseMw : resource.MaxMw) > 0)),
            .. system.Plants.Select(plant => (plant.Bus, plant.CapacityMw > 0)),
        ];
        var resourcesAtBus = resources.Index().ToLookup(resource => powerFlow.IndexOf(resource.Item.Bus), resource => resource.Index);
        foreach (var (bridge, beyond) in powerFlow.Bridges)
        {
            int[] buses = IsTheIsland(beyond) ? beyond : [.. Enumerable.Range(0, powerFlow.BusCount).Except(beyond)];
            int[] lost = [.. buses.SelectMany(bus => resourcesAtBus[bus]).Order()];
            yield return new Loss(network.Branches[bridge].Id, IsContingency: lost.Any(resource => resources[resource].Generates))
            {
                Resources = lost,
                IsCompound = true,
                Buses = buses,
                LoadShare = buses.Sum(bus => network.Buses[bus].LoadShare),
                ShuntMw = buses.Sum(bus => network.Buses[bus].ShuntMw),
            };
        }

        // The island is the side with less generator capacity or, between equals, with less load.
        bool IsTheIsland(int[] side)
        {
            const double Negligible = 1e-7;
            var units = side.SelectMany(bus => resourcesAtBus[bus]).Where(resource => resource < system.Generators.Count);
            var excessMw = (2 * units.Sum(unit => system.Generators[unit].MaxMw)) - system.Generators.Sum(unit => unit.MaxMw);
            return Math.Abs(excessMw) > Negligible ? excessMw < 0 : side.Sum(bus => network.Buses[bus].LoadShare) <= 0.5 + Negligible;
        }
    }
}
