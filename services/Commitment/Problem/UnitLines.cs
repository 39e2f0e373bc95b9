using Headroom.Commitment.Modelling;
using Headroom.Commitment.PowerFlow;
using Headroom.Commitment.Resources;
using Headroom.Commitment.Resources.Generators;

namespace Headroom.Commitment.Problem;

/// <summary>Finds the lines whose flow is one unit's output, and whose rating is below that unit's capacity.</summary>
internal static class UnitLines
{
    public static IEnumerable<(int Unit, int Branch)> Of(Lines lines, ResourceModel[] resources, Horizon horizon)
    {
        var atBus = resources.Where(resource => resource.View.Bus is not null).ToLookup(resource => lines.BusIndex(resource.View.Bus!.Value));
        var linked = horizon.Systems[0].Links.Where(link => link.HasFromBus).SelectMany(link => (int[])[link.FromBus, link.ToBus]).Select(lines.BusIndex).ToHashSet();
        bool IsBare(int bus) =>
            !linked.Contains(bus) && lines.Buses[bus].ShuntMw == 0 && Array.TrueForAll(horizon.Systems, system => system.Network.Buses[bus].LoadShare == 0);
        foreach (var (branch, buses) in lines.RatedBridges().Where(bridge => bridge.Buses.TrueForAll(IsBare)))
        {
            if (buses.SelectMany(bus => atBus[bus]).ToList() is [Unit { Generator.Pump: null } unit] && unit.Generator.MaxMw > lines.Branches[branch].RatingMw)
            {
                yield return (unit.Index, branch);
            }
        }
    }
}
