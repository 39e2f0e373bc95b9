using Headroom.Commitment.Modelling;
using Headroom.Commitment.PowerFlow;
using Headroom.Commitment.Resources;
using Headroom.Commitment.Resources.Generators;
using Headroom.Grid.Frequency;
using Headroom.Grid.Networks;
using Headroom.V1;

namespace Headroom.Commitment.Problem;

/// <summary>Lists every credible loss of a system.</summary>
internal sealed class CredibleLosses(PowerSystem system, Horizon horizon, ResourceModel[] resources)
{
    private readonly int responderCount = system.ResponderCount();

    private double CountedShare => 1 + system.Frequency.LossMargin;

    public static Contingency[] Of(PowerSystem system, Horizon horizon, ResourceModel[] resources, Lines? lines)
    {
        var all = new CredibleLosses(system, horizon, resources);
        return [.. all.Singles(), .. all.Stated(), .. all.Groups(), .. lines is null ? [] : all.Islands(lines)];
    }

    private IEnumerable<Contingency> Singles() =>
        resources.Where(resource => resource.View.IsContingency).SelectMany(resource => Losses(resource.Id, [resource.Index], []));

    private IEnumerable<Contingency> Stated() =>
    [
        .. system.Infeeds.Select(infeed => Stated(infeed, Direction.Up)),
        .. system.Outfeeds.Select(outfeed => Stated(outfeed, Direction.Down)),
    ];

    private Contingency Stated(Infeed feed, Direction direction) =>
        new()
        {
            Id = feed.Id,
            Direction = direction,
            StatedMw = feed.LossMw,
            LeastLossMw = CountedShare * feed.LossMw,
            MostLossMw = CountedShare * feed.LossMw,
        };

    private IEnumerable<Contingency> Groups() =>
        system.ContingencyGroups.SelectMany(group => Losses(group.Id, Matching(resource => group.Resources.Contains(resource.Id)), []));

    private IEnumerable<Contingency> Islands(Lines lines)
    {
        var resourcesAtBus = resources.Where(resource => resource.View.Bus is not null)
            .ToLookup(resource => lines.BusIndex(resource.View.Bus!.Value), resource => resource.Index);
        foreach (var (branch, buses) in Islanding.Of(system))
        {
            int[] lost = [.. buses.SelectMany(bus => resourcesAtBus[bus]).Order()];
            var cutsOffGeneration = lost.Any(index => resources[index].View.MostMw > 0);
            var hasLoad = buses.Any(bus => horizon.Systems.Any(varied => varied.Network.Buses[bus].LoadShare != 0) || lines.Buses[bus].ShuntMw != 0);

            // A unit's own step-up transformer adds nothing to the unit's trip.
            var isCovered = !hasLoad && lost is [var only] && resources[only].View.IsContingency;
            foreach (var loss in cutsOffGeneration && !isCovered ? Losses(lines.Id(branch), lost, [.. buses]) : [])
            {
                yield return loss;
            }
        }
    }

    private int[] Matching(Func<ResourceModel, bool> isLost) => [.. Enumerable.Range(0, resources.Length).Where(index => isLost(resources[index]))];

    private IEnumerable<Contingency> Losses(string id, int[] lost, int[] islandBuses)
    {
        var loadShares = Array.ConvertAll(horizon.Systems, varied => islandBuses.Sum(bus => varied.Network.Buses[bus].LoadShare));
        var shuntMw = islandBuses.Sum(bus => system.Network.Buses[bus].ShuntMw);
        double[] lostLoadsMw = [.. horizon.Day.Periods.Zip(loadShares, (period, share) => (share * period.LoadMw) + shuntMw), .. system.HasUnservedCostPerMwh ? [shuntMw] : Array.Empty<double>()];
        var mostSupplyMw = lost.Sum(index => resources[index].View.MostMw) - lostLoadsMw.Min();
        var mostDemandMw = lostLoadsMw.Max() - lost.Sum(index => resources[index].View.LeastMw);
        var unit = islandBuses.Length == 0 && lost is [var only] && resources[only] is Unit { Generator.Pump: null } alone ? alone : null;
        var services = Matching(resource => resource.Responder.Service is { HasLostWith: true } service && lost.Any(index => resources[index].Id == service.LostWith));
        return new[] { (Direction: Direction.Up, Mw: mostSupplyMw), (Direction: Direction.Down, Mw: mostDemandMw) }
            .Where(most => most.Mw > 0)
            .Select(most => new Contingency
            {
                Id = id,
                Direction = most.Direction,
                Resources = lost,
                Responders = [.. lost.Where(index => index < responderCount), .. services],
                Generator = services.Length == 0 ? unit?.Index : null,
                IslandBuses = islandBuses,
                LostLoadShares = loadShares,
                LostShuntMw = shuntMw,
                LeastLossMw = CountedShare * (unit?.Generator.MinMw ?? 0),
                MostLossMw = CountedShare * most.Mw,
            });
    }
}
