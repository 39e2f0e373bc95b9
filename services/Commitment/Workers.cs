using System.Collections.Concurrent;

namespace Headroom.Commitment;

internal static class Workers
{
    /// <summary>Hands out the items one at a time, since their lengths differ widely, and returns the results in order.</summary>
    public static T[] Map<T>(int count, int threads, Func<int, T> work)
    {
        var results = new T[count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads };
        var items = Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(items, options, index => results[index] = work(index));
        return results;
    }
}
