using Headroom.V1;

namespace Headroom.Grid.Networks;

/// <summary>What the loss of a branch cuts off.</summary>
internal static class Islanding
{
    /// <summary>
    /// Under N-1 line security: each branch whose loss splits the network, and the indices of the buses that it cuts off.
    /// Those are the side with less generator capacity or, between equals, with less load or without the first bus.
    /// </summary>
    public static IEnumerable<(int Branch, HashSet<int> Buses)> Of(PowerSystem system)
    {
        if (system.Network is not { HasOutageRatingFactor: true, Buses: var buses } network)
        {
            yield break;
        }

        var indexOfBus = buses.Index().ToDictionary(bus => bus.Item.Number, bus => bus.Index);
        var radial = new RadialBranches(buses.Count, [.. network.Branches.Select(branch => (indexOfBus[branch.FromBus], indexOfBus[branch.ToBus]))]);
        var capacitiesMw = system.Generators.ToLookup(unit => indexOfBus[unit.Bus], unit => unit.MaxMw);
        var wholeMw = system.Generators.Sum(unit => unit.MaxMw);
        foreach (var bridge in radial.Bridges)
        {
            var beyond = radial.Beyond(bridge).ToHashSet();
            var capacityExcessMw = Math.Round((2 * beyond.Sum(bus => capacitiesMw[bus].Sum())) - wholeMw, 7);
            var loadExcess = Math.Round(beyond.Sum(bus => buses[bus].LoadShare) - 0.5, 7);
            var isIsland = capacityExcessMw != 0 ? capacityExcessMw < 0 : loadExcess <= 0;
            yield return (bridge, isIsland ? beyond : [.. Enumerable.Range(0, buses.Count).Except(beyond)]);
        }
    }
}
