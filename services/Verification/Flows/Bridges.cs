namespace Headroom.Verification.Flows;

/// <summary>Tarjan's search for the branches that lie on no loop.</summary>
internal static class Bridges
{
    /// <returns>For each such branch, the buses that it joins to bus 0.</returns>
    public static SortedDictionary<int, int[]> Find(int busCount, IReadOnlyList<(int From, int To)> branches)
    {
        var links = Enumerable.Range(0, busCount).Select(_ => new Stack<(int Bus, int Branch)>()).ToArray();
        foreach (var (branch, (from, to)) in branches.Index())
        {
            links[from].Push((to, branch));
            links[to].Push((from, branch));
        }

        // An explicit stack, as a long radial feeder would overflow the call stack.
        var bridges = new SortedDictionary<int, int[]>();
        List<int> visited = [0];
        var placeInVisited = new int[busCount];
        var depth = new int[busCount];
        var shallowestReached = new int[busCount];
        var path = new Stack<(int Bus, int Via)>([(0, -1)]);
        depth[0] = shallowestReached[0] = 1;
        while (path.TryPeek(out var here))
        {
            if (!links[here.Bus].TryPop(out var next))
            {
                path.Pop();
                if (path.TryPeek(out var parent))
                {
                    shallowestReached[parent.Bus] = Math.Min(shallowestReached[parent.Bus], shallowestReached[here.Bus]);
                    if (shallowestReached[here.Bus] == depth[here.Bus])
                    {
                        bridges.Add(here.Via, [.. visited[placeInVisited[here.Bus]..]]);
                    }
                }
            }
            else if (depth[next.Bus] == 0)
            {
                depth[next.Bus] = shallowestReached[next.Bus] = depth[here.Bus] + 1;
                placeInVisited[next.Bus] = visited.Count;
                visited.Add(next.Bus);
                path.Push(next);
            }
            else if (next.Branch != here.Via)
            {
                shallowestReached[here.Bus] = Math.Min(shallowestReached[here.Bus], depth[next.Bus]);
            }
        }

        return bridges;
    }
}
