using Headroom.V1;

namespace Headroom.Grid.Writing.Pypsa;

/// <summary>Places a network's buses for a drawing, since a case has no map. Two pairs of far-apart buses give the axes, as in Harel and Koren's embedding.</summary>
internal static class BusLayout
{
    private const double GoldenAngle = 2.399963229728653;

    // Of one branch's length. It parts the buses that lie equally far from all four.
    private const double Scatter = 0.35;

    /// <returns>By bus number, from about -1 to 1.</returns>
    public static Dictionary<int, (double X, double Y)> Of(Network network)
    {
        var neighbours = network.Branches.SelectMany(branch => new[] { (branch.FromBus, branch.ToBus), (branch.ToBus, branch.FromBus) }).ToLookup(end => end.Item1, end => end.Item2);
        List<Dictionary<int, int>> hops = [HopsFrom(network.Buses[0].Number, neighbours)];
        for (var pivot = 0; pivot < 4; pivot++)
        {
            var earlier = pivot == 0 ? hops : hops[1..];
            hops.Add(HopsFrom(hops[0].Keys.MaxBy(bus => earlier.Min(from => from[bus])), neighbours));
        }

        var reach = hops[1].Values.Max() + 1.0;
        return network.Buses.Select(bus => bus.Number).Index().ToDictionary(bus => bus.Item, bus => (
            Math.Round((hops[1][bus.Item] - hops[2][bus.Item] + (Scatter * Math.Cos(GoldenAngle * bus.Index))) / reach, 4),
            Math.Round((hops[3][bus.Item] - hops[4][bus.Item] + (Scatter * Math.Sin(GoldenAngle * bus.Index))) / reach, 4)));
    }

    private static Dictionary<int, int> HopsFrom(int start, ILookup<int, int> neighbours)
    {
        var (hops, queue) = (new Dictionary<int, int> { [start] = 0 }, new Queue<int>([start]));
        while (queue.TryDequeue(out var bus))
        {
            neighbours[bus].Where(next => hops.TryAdd(next, hops[bus] + 1)).ToList().ForEach(queue.Enqueue);
        }

        return hops;
    }
}
