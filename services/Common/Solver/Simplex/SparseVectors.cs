using System.Runtime.CompilerServices;

namespace Headroom.Solver.Simplex;

/// <summary>Sparse vectors stored end to end: the rows or columns of a matrix, or the columns of a factor.</summary>
internal sealed class SparseVectors
{
    private Entry[] entries = new Entry[1024];
    private int[] starts = new int[256];
    private int length;

    public int Count { get; private set; }

    public Span<Entry> this[int vector] => entries.AsSpan(starts[vector], starts[vector + 1] - starts[vector]);

    /// <summary>Adds an entry to the vector that the next <see cref="EndVector"/> ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double value)
    {
        if (length == entries.Length)
        {
            Array.Resize(ref entries, 2 * length);
        }

        entries[length++] = new Entry(index, value);
    }

    public void EndVector()
    {
        if (Count + 2 > starts.Length)
        {
            Array.Resize(ref starts, 2 * starts.Length);
        }

        starts[++Count] = length;
    }

    public void Clear() => (Count, length) = (0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(int vector, double[] dense)
    {
        var sum = 0.0;
        foreach (var entry in this[vector])
        {
            sum += entry.Value * dense[entry.Index];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(double[] dense, int vector, double factor)
    {
        foreach (var entry in this[vector])
        {
            dense[entry.Index] += factor * entry.Value;
        }
    }

    /// <returns>False if the vector has no entry at this index.</returns>
    public bool TrySet(int vector, int index, double value)
    {
        foreach (ref var entry in this[vector])
        {
            if (entry.Index == index)
            {
                entry = new Entry(index, value);
                return true;
            }
        }

        return false;
    }

    /// <summary>Becomes the transpose of a matrix whose vectors have this many places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transpose(SparseVectors other, int places)
    {
        (Count, length) = (places, other.length);
        entries = entries.Length >= length ? entries : new Entry[other.entries.Length];
        starts = new int[places + 2];
        foreach (var entry in other.entries.AsSpan(0, length))
        {
            starts[entry.Index + 2]++;
        }

        for (var place = 2; place < starts.Length; place++)
        {
            starts[place] += starts[place - 1];
        }

        for (var vector = 0; vector < other.Count; vector++)
        {
            foreach (var entry in other[vector])
            {
                entries[starts[entry.Index + 1]++] = new Entry(vector, entry.Value);
            }
        }
    }

    internal readonly record struct Entry(int Index, double Value);
}
