using Headroom.V1;

namespace Headroom.Grid.Networks;

internal static class Islands
{
    /// <summary>The groups of buses that the branches join.</summary>
    public static List<List<int>> Of(IEnumerable<int> buses, IEnumerable<Branch> branches)
    {
        var neighbours = branches
            .SelectMany(branch => new[] { (From: branch.FromBus, To: branch.ToBus), (From: branch.ToBus, To: branch.FromBus) })
            .ToLookup(link => link.From, link => link.To);
        var reached = new HashSet<int>();
        var islands = new List<List<int>>();
        foreach (var bus in buses.Where(reached.Add))
        {
            List<int> island = [bus];
            for (var i = 0; i < island.Count; i++)
            {
                island.AddRange(neighbours[island[i]].Where(reached.Add));
            }

            islands.Add(island);
        }

        return islands;
    }
}
