using System.Collections.Concurrent;

namespace Headroom.Commitment.Modelling;

internal static class Workers
{
    /// <summary>Hands out the items one at a time, since their lengths differ widely.</summary>
    public static void Each(IEnumerable<int> items, int threads, Action<int> work) => Parallel.ForEach(
        Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering), new ParallelOptions { MaxDegreeOfParallelism = threads }, work);

    /// <summary>The results stand in order, whichever finishes first.</summary>
    public static T[] Map<T>(int count, int threads, Func<int, T> work)
    {
        var results = new T[count];
        Each(Enumerable.Range(0, count), threads, index => results[index] = work(index));
        return results;
    }
}
