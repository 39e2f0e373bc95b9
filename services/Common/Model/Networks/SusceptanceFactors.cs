using Headroom.V1;

namespace Headroom.Grid.Networks;

/// <summary>The sparse LDLᵀ factors of the nodal susceptance matrix, in minimum-degree order. The first bus is the reference.</summary>
internal sealed class SusceptanceFactors
{
    // A series capacitor can cancel a pivot. One smaller than this share of its row waits for its neighbours to change it.
    private const double LeastPivotShare = 1e-3;

    private readonly List<Column> columns = [];

    public SusceptanceFactors(int busCount, IEnumerable<(int From, int To, double MwPerRad)> branches)
    {
        var diagonal = new double[busCount];
        Dictionary<int, double>[] rows = [.. diagonal.Select(_ => new Dictionary<int, double>())];
        foreach (var (from, to, mwPerRad) in branches.Where(branch => branch.From != branch.To))
        {
            diagonal[from] += mwPerRad;
            diagonal[to] += mwPerRad;
            if (from != 0 && to != 0)
            {
                rows[from][to] = rows[to][from] = rows[from].GetValueOrDefault(to) - mwPerRad;
            }
        }

        int Rank(int bus) => Math.Abs(diagonal[bus]) > LeastPivotShare * rows[bus].Values.Sum(Math.Abs) ? rows[bus].Count : int.MaxValue;

        // A bus is queued again whenever its row changes, and its older entries are then passed over.
        var queue = new PriorityQueue<int, (int Rank, int Bus)>(Enumerable.Range(1, busCount - 1).Select(bus => (bus, (Rank(bus), bus))));
        var isEliminated = new bool[busCount];
        while (queue.TryDequeue(out var pivot, out var queued))
        {
            if (!isEliminated[pivot] && queued.Rank == Rank(pivot))
            {
                isEliminated[pivot] = true;
                var column = Eliminate(pivot, diagonal, rows);
                columns.Add(column);
                queue.EnqueueRange(column.Rows.Select(bus => (bus, (Rank(bus), bus))));
            }
        }
    }

    /// <summary>The angles, in radians, at which these injections flow to the reference.</summary>
    public double[] Angles(ReadOnlySpan<double> injectionsMw)
    {
        var solved = injectionsMw.ToArray();
        solved[0] = 0;
        foreach (var (pivot, _, rows, multipliers) in columns)
        {
            for (var entry = 0; solved[pivot] != 0 && entry < rows.Length; entry++)
            {
                solved[rows[entry]] -= multipliers[entry] * solved[pivot];
            }
        }

        for (var index = columns.Count - 1; index >= 0; index--)
        {
            var (pivot, diagonal, rows, multipliers) = columns[index];
            var angle = solved[pivot] / diagonal;
            for (var entry = 0; entry < rows.Length; entry++)
            {
                angle -= multipliers[entry] * solved[rows[entry]];
            }

            solved[pivot] = angle;
        }

        return solved;
    }

    private static Column Eliminate(int pivot, double[] diagonal, Dictionary<int, double>[] rows)
    {
        if (diagonal[pivot] == 0 || !double.IsFinite(diagonal[pivot]))
        {
            throw new InputException("network", "its reactances cancel, so the flows have no solution");
        }

        var column = new Column(pivot, diagonal[pivot], [.. rows[pivot].Keys], [.. rows[pivot].Values.Select(entry => entry / diagonal[pivot])]);
        foreach (var (bus, multiplier) in column.Rows.Zip(column.Multipliers))
        {
            rows[bus].Remove(pivot);
            foreach (var (other, entry) in rows[pivot])
            {
                if (other == bus)
                {
                    diagonal[bus] -= multiplier * entry;
                }
                else
                {
                    rows[bus][other] = rows[bus].GetValueOrDefault(other) - (multiplier * entry);
                }
            }
        }

        return column;
    }

    private sealed record Column(int Pivot, double Diagonal, int[] Rows, double[] Multipliers);
}
