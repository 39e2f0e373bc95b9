using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Variations;

/// <summary>The largest single loss that a system's equipment allows, whatever the schedule: its reference incident.</summary>
internal static class LargestLoss
{
    /// <returns>The loss of supply as the upward figure, and the loss of demand as the downward.</returns>
    public static ReservePair Of(PowerSystem system)
    {
        var resources = system.Resources().ToList();
        List<Resource>[] trips =
        [
            .. resources.Where(resource => resource.IsContingency).Select(List<Resource> (resource) => [resource]),
            .. system.ContingencyGroups.Select(group => resources.FindAll(resource => group.Resources.Contains(resource.Id))),
        ];
        double Largest(Func<Resource, double> lossMw, IEnumerable<Infeed> feeds) =>
            trips.Select(lost => lost.Sum(lossMw)).Concat(feeds.Select(feed => feed.LossMw)).Append(0).Max();
        return new ReservePair
        {
            UpMw = Largest(resource => resource.MostMw, system.Infeeds),
            DownMw = Largest(resource => -resource.LeastMw, system.Outfeeds),
        };
    }
}
