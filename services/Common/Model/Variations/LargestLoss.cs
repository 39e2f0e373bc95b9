using Headroom.V1;

namespace Headroom.Grid.Variations;

/// <summary>The largest single loss that a system's equipment allows, whatever the schedule: its reference incident.</summary>
internal static class LargestLoss
{
    /// <returns>The loss of supply as the upward figure, and the loss of demand as the downward.</returns>
    public static ReservePair Of(PowerSystem system)
    {
        Loss[] resources =
        [
            .. system.Generators.Select(unit => new Loss(unit.Id, unit.MaxMw, 0, IsCredible: true)),
            .. system.Flexible.Select(resource => resource.Storage is null
                ? new Loss(resource.Id, resource.BaseMw, -resource.BaseMw, resource.Contingency)
                : new Loss(resource.Id, resource.MaxMw, -resource.MinMw, resource.Contingency || !resource.HasContingency)),
            .. system.Plants.Select(plant => new Loss(plant.Id, plant.CapacityMw, 0, plant.Contingency)),
        ];
        Loss[] credible =
        [
            .. resources.Where(resource => resource.IsCredible),
            .. from contingency in system.ContingencyGroups
               let members = resources.Where(resource => contingency.Resources.Contains(resource.Id))
               select new Loss(contingency.Id, members.Sum(member => member.SupplyMw), members.Sum(member => member.DemandMw), IsCredible: true),
        ];
        return new ReservePair
        {
            UpMw = credible.Select(loss => loss.SupplyMw).Concat(system.Infeeds.Select(feed => feed.LossMw)).Append(0).Max(),
            DownMw = credible.Select(loss => loss.DemandMw).Concat(system.Outfeeds.Select(feed => feed.LossMw)).Append(0).Max(),
        };
    }

    private sealed record Loss(string Id, double SupplyMw, double DemandMw, bool IsCredible);
}
