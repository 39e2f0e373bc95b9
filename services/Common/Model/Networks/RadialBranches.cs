namespace Headroom.Grid.Networks;

/// <summary>The bridges of a network, in one pass: the branches of a spanning tree that no other branch closes a loop around.</summary>
internal sealed class RadialBranches
{
    private readonly List<int>[] children;
    private readonly SortedDictionary<int, int> farEndOfBridge = [];

    public RadialBranches(int busCount, IReadOnlyList<(int From, int To)> branches)
    {
        var links = branches
            .SelectMany((ends, branch) => new[] { (Bus: ends.From, Other: ends.To, Branch: branch), (Bus: ends.To, Other: ends.From, Branch: branch) })
            .ToLookup(link => link.Bus);
        children = [.. Enumerable.Range(0, busCount).Select(_ => new List<int>())];
        var tree = new (int Parent, int Branch, int Depth)?[busCount];
        tree[0] = (0, -1, 0);
        List<int> reached = [0];
        for (var next = 0; next < reached.Count; next++)
        {
            foreach (var (bus, other, branch) in links[reached[next]].Where(link => tree[link.Other] is null))
            {
                tree[other] = (bus, branch, tree[bus]!.Value.Depth + 1);
                children[bus].Add(other);
                reached.Add(other);
                farEndOfBridge.Add(branch, other);
            }
        }

        var inTree = farEndOfBridge.Keys.ToHashSet();
        foreach (var (_, (from, to)) in branches.Index().Where(branch => !inTree.Contains(branch.Index) && tree[branch.Item.From] is not null))
        {
            // Every branch on the tree's path between the two ends lies on the loop that this one closes.
            for (var (deep, shallow) = (from, to); deep != shallow;)
            {
                (deep, shallow) = tree[deep]!.Value.Depth >= tree[shallow]!.Value.Depth ? (deep, shallow) : (shallow, deep);
                farEndOfBridge.Remove(tree[deep]!.Value.Branch);
                deep = tree[deep]!.Value.Parent;
            }
        }
    }

    public ICollection<int> Bridges => farEndOfBridge.Keys;

    public bool IsBridge(int branch) => farEndOfBridge.ContainsKey(branch);

    /// <summary>The buses that a bridge joins to the first bus.</summary>
    public List<int> Beyond(int bridge)
    {
        List<int> buses = [farEndOfBridge[bridge]];
        for (var next = 0; next < buses.Count; next++)
        {
            buses.AddRange(children[buses[next]]);
        }

        return buses;
    }
}
