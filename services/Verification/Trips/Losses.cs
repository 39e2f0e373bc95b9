using Headroom.V1;
using Headroom.Verification.Flows;

namespace Headroom.Verification.Trips;

/// <summary>Lists what a system can lose.</summary>
internal static class Losses
{
    public static List<Loss> Of(Audit audit)
    {
        var system = audit.System;
        var singles = audit.Resources;
        var indexOfId = singles.Index().ToLookup(single => single.Item.Id, single => single.Index);
        return
        [
            .. singles.Index().Where(single => single.Item.Bus is not null).Select(single => new Loss(single.Item.Id, single.Item.IsContingency) { Resources = [single.Index] }),
            .. system.Infeeds.Select(infeed => new Loss(infeed.Id, IsContingency: true) { StatedMw = infeed.LossMw }),
            .. system.Outfeeds.Select(outfeed => new Loss(outfeed.Id, IsContingency: true) { StatedMw = -outfeed.LossMw }),
            .. system.ContingencyGroups.Select(group => new Loss(group.Id, IsContingency: true)
            {
                Resources = [.. group.Resources.SelectMany(id => indexOfId[id]).Distinct()],
                IsCompound = true,
            }),
            .. audit.PowerFlow is { } powerFlow && system.Network.HasOutageRatingFactor ? OfBridges(system.Network, singles, powerFlow) : [],
        ];
    }

    private static IEnumerable<Loss> OfBridges(Network network, IReadOnlyList<Resource> resources, AnglePowerFlow powerFlow)
    {
        var resourcesAtBus = resources.Index().Where(resource => resource.Item.Bus is not null)
            .ToLookup(resource => powerFlow.IndexOf(resource.Item.Bus!.Value), resource => resource.Index);
        foreach (var (bridge, beyond) in powerFlow.Bridges)
        {
            int[] buses = IsTheIsland(beyond) ? beyond : [.. Enumerable.Range(0, powerFlow.BusCount).Except(beyond)];
            int[] lost = [.. buses.SelectMany(bus => resourcesAtBus[bus]).Order()];
            yield return new Loss(network.Branches[bridge].Id, IsContingency: lost.Any(resource => resources[resource].CanGenerate))
            {
                Resources = lost,
                IsCompound = true,
                Buses = buses,
                ShuntMw = buses.Sum(bus => network.Buses[bus].ShuntMw),
            };
        }

        // The island is the side with less generator capacity or, between equals, with less load.
        bool IsTheIsland(int[] side)
        {
            const double Negligible = 1e-7;
            var sideMw = side.SelectMany(bus => resourcesAtBus[bus]).Sum(resource => resources[resource].SynchronousCapacityMw);
            var excessMw = (2 * sideMw) - resources.Sum(resource => resource.SynchronousCapacityMw);
            return Math.Abs(excessMw) > Negligible ? excessMw < 0 : side.Sum(bus => network.Buses[bus].LoadShare) <= 0.5 + Negligible;
        }
    }
}
