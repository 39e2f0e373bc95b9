using Headroom.Grid.Networks;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Variations;

/// <summary>The largest single loss that a system's equipment allows, whatever the schedule: its reference incident.</summary>
internal static class LargestLoss
{
    /// <returns>The loss of supply as the upward figure, and the loss of demand as the downward.</returns>
    /// <param name="loadsMw">The day's loads, which offset what an island's generators give.</param>
    public static ReservePair Of(PowerSystem system, IReadOnlyList<double> loadsMw)
    {
        var resources = system.Resources().ToList();
        List<Resource>[] trips =
        [
            .. resources.Where(resource => resource.IsContingency).Select(List<Resource> (resource) => [resource]),
            .. system.ContingencyGroups.Select(group => resources.FindAll(resource => group.Resources.Contains(resource.Id))),
        ];
        var islands = IslandLosses(system, resources, loadsMw).ToList();
        double Largest(Func<Resource, double> lossMw, IEnumerable<Infeed> feeds, IEnumerable<double> islandsMw) =>
            trips.Select(lost => lost.Sum(lossMw)).Concat(feeds.Select(feed => feed.LossMw)).Concat(islandsMw).Append(0).Max();
        return new ReservePair
        {
            UpMw = Largest(resource => resource.MostMw, system.Infeeds, islands.Select(loss => loss.UpMw)),
            DownMw = Largest(resource => -resource.LeastMw, system.Outfeeds, islands.Select(loss => loss.DownMw)),
        };
    }

    // An island without generation is no trip, as in the commitment and in verification.
    private static IEnumerable<ReservePair> IslandLosses(PowerSystem system, List<Resource> resources, IReadOnlyList<double> loadsMw)
    {
        var resourcesAtBus = resources.ToLookup(resource => resource.Bus);
        return from island in Islanding.Of(system)
               let buses = island.Buses.Select(bus => system.Network.Buses[bus]).ToList()
               let lost = buses.SelectMany(bus => resourcesAtBus[bus.Number]).ToList()
               where lost.Exists(resource => resource.MostMw > 0)
               let lostLoadsMw = loadsMw.Select(loadMw => buses.Sum(bus => (bus.LoadShare * loadMw) + bus.ShuntMw)).DefaultIfEmpty().ToList()
               select new ReservePair
               {
                   UpMw = lost.Sum(resource => resource.MostMw) - lostLoadsMw.Min(),
                   DownMw = lostLoadsMw.Max() - lost.Sum(resource => resource.LeastMw),
               };
    }
}
