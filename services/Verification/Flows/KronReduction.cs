using System.Numerics;

namespace Headroom.Verification.Flows;

/// <summary>
/// The nodal equations, factored by eliminating one bus at a time, the least connected first, so that they stay sparse.
/// Bus 0 is the reference.
/// </summary>
internal sealed class KronReduction
{
    private readonly List<(int Bus, double Total, (int Bus, double Share)[] Neighbours)> eliminations = [];

    public KronReduction(int busCount, IEnumerable<((int From, int To) Ends, double Susceptance)> branches)
    {
        var links = Enumerable.Range(0, busCount).Select(_ => new Dictionary<int, double>()).ToArray();
        foreach (var ((from, to), susceptance) in branches)
        {
            Link(from, to, susceptance);
            Link(to, from, susceptance);
        }

        var waiting = new SortedSet<(int Rank, int Bus)>(Enumerable.Range(1, busCount - 1).Select(Key));
        while (waiting.Count > 0)
        {
            var bus = waiting.Min.Bus;
            waiting.Remove(waiting.Min);
            var total = links[bus].Values.Sum();
            var neighbours = links[bus].Select(link => (Bus: link.Key, Share: link.Value / total)).ToArray();
            eliminations.Add((bus, total, neighbours));
            foreach (var (neighbour, share) in neighbours)
            {
                var wasWaiting = waiting.Remove(Key(neighbour));
                links[neighbour].Remove(bus);
                foreach (var (other, susceptance) in links[bus])
                {
                    Link(neighbour, other, share * susceptance);
                }

                if (wasWaiting)
                {
                    waiting.Add(Key(neighbour));
                }
            }
        }

        void Link(int from, int to, double susceptance)
        {
            if (from != to)
            {
                links[from][to] = links[from].GetValueOrDefault(to) + susceptance;
            }
        }

        // A series capacitor can cancel a bus's total; that bus waits until a neighbour's elimination has changed it.
        (int Rank, int Bus) Key(int bus) =>
            (Math.Abs(links[bus].Values.Sum()) > 1e-3 * links[bus].Values.Sum(Math.Abs) ? links[bus].Count : int.MaxValue, bus);
    }

    /// <summary>Turns injections into the angles, in radians, that drive them to the reference. Each lane is a case of its own.</summary>
    public void SolveInPlace(Vector<double>[] values)
    {
        foreach (var (bus, _, neighbours) in eliminations)
        {
            var moved = values[bus];
            foreach (var (neighbour, share) in neighbours)
            {
                values[neighbour] += share * moved;
            }
        }

        values[0] = Vector<double>.Zero;
        for (var i = eliminations.Count - 1; i >= 0; i--)
        {
            var (bus, total, neighbours) = eliminations[i];
            var angle = values[bus] / total;
            foreach (var (neighbour, share) in neighbours)
            {
                angle += share * values[neighbour];
            }

            values[bus] = angle;
        }
    }
}
