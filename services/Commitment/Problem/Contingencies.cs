using Headroom.Commitment.PowerFlow;
using Headroom.V1;

namespace Headroom.Commitment.Problem;

/// <summary>Lists every credible loss of a system.</summary>
internal sealed class Contingencies
{
    private readonly PowerSystem system;
    private readonly Day day;
    private readonly Resource[] resources;

    private Contingencies(PowerSystem system, Day day)
    {
        (this.system, this.day) = (system, day);
        resources =
        [
            .. system.Generators.Select(unit => new Resource(unit.Id, unit.Bus, 0, unit.MaxMw, IsContingency: true)),
            .. system.Flexible.Select(Describe),
            .. system.Plants.Select(plant => new Resource(plant.Id, plant.Bus, 0, plant.CapacityMw, plant.Contingency)),
        ];
    }

    private double CountedShare => 1 + system.Frequency.LossMargin;

    public static Contingency[] Of(PowerSystem system, Day day, Lines? lines)
    {
        var all = new Contingencies(system, day);
        return [.. all.Singles(), .. all.Stated(), .. all.Groups(), .. lines is null ? [] : all.Islands(lines)];
    }

    private static Resource Describe(FlexibleResource resource) => resource.Storage is null
        ? new Resource(resource.Id, resource.Bus, resource.BaseMw, resource.BaseMw, resource.Contingency)
        : new Resource(resource.Id, resource.Bus, resource.MinMw, resource.MaxMw, resource.Contingency || !resource.HasContingency);

    private IEnumerable<Contingency> Singles() =>
        resources.Index().Where(entry => entry.Item.IsContingency).SelectMany(entry => Losses(entry.Item.Id, [entry.Index], []));

    private IEnumerable<Contingency> Stated() =>
    [
        .. system.Infeeds.Select(infeed => Stated(infeed, Direction.Up)),
        .. system.Outfeeds.Select(outfeed => Stated(outfeed, Direction.Down)),
    ];

    private Contingency Stated(Infeed feed, Direction direction) =>
        new() { Id = feed.Id, Direction = direction, StatedMw = feed.LossMw, MostLossMw = CountedShare * feed.LossMw };

    private IEnumerable<Contingency> Groups() =>
        system.ContingencyGroups.SelectMany(group => Losses(group.Id, Matching(resource => group.Resources.Contains(resource.Id)), []));

    private IEnumerable<Contingency> Islands(Lines lines)
    {
        var resourcesAtBus = resources.Index().ToLookup(entry => lines.BusIndex(entry.Item.Bus), entry => entry.Index);
        foreach (var (branch, buses) in lines.Islands(system))
        {
            int[] lost = [.. buses.SelectMany(bus => resourcesAtBus[bus]).Order()];
            var cutsOffGeneration = lost.Any(index => resources[index].MostMw > 0);
            var hasLoad = buses.Any(bus => lines.Buses[bus].LoadShare != 0 || lines.Buses[bus].ShuntMw != 0);

            // A unit's own step-up transformer adds nothing to the unit's trip.
            var isCovered = !hasLoad && lost is [var only] && resources[only].IsContingency;
            foreach (var loss in cutsOffGeneration && !isCovered ? Losses(lines.Id(branch), lost, [.. buses]) : [])
            {
                yield return loss;
            }
        }
    }

    private int[] Matching(Func<Resource, bool> isLost) => [.. Enumerable.Range(0, resources.Length).Where(index => isLost(resources[index]))];

    private IEnumerable<Contingency> Losses(string id, int[] lost, int[] islandBuses)
    {
        var loadShare = islandBuses.Sum(bus => system.Network.Buses[bus].LoadShare);
        var shuntMw = islandBuses.Sum(bus => system.Network.Buses[bus].ShuntMw);
        double[] lostLoadsMw = [.. day.Periods.Select(period => (loadShare * period.LoadMw) + shuntMw)];
        var mostSupplyMw = lost.Sum(index => resources[index].MostMw) - lostLoadsMw.Min();
        var mostDemandMw = lostLoadsMw.Max() - lost.Sum(index => resources[index].LeastMw);
        var isOneGenerator = islandBuses.Length == 0 && lost is [var only] && only < system.Generators.Count;
        return new[] { (Direction: Direction.Up, Mw: mostSupplyMw), (Direction: Direction.Down, Mw: mostDemandMw) }
            .Where(most => most.Mw > 0)
            .Select(most => new Contingency
            {
                Id = id,
                Direction = most.Direction,
                Resources = lost,
                Generator = isOneGenerator ? lost[0] : null,
                IslandBuses = islandBuses,
                LostLoadShare = loadShare,
                LostShuntMw = shuntMw,
                MostLossMw = CountedShare * most.Mw,
            });
    }

    private sealed record Resource(string Id, int Bus, double LeastMw, double MostMw, bool IsContingency);
}
