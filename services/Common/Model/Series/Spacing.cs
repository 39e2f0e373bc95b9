namespace Headroom.Grid.Series;

internal static class Spacing
{
    /// <summary>The most frequent distance between neighbours, the shortest of equals; 0 for fewer than two distinct times.</summary>
    public static long Usual(IReadOnlyList<long> times) => times
        .Zip(times.Skip(1), (one, next) => Math.Abs(next - one))
        .Where(step => step > 0)
        .CountBy(step => step)
        .OrderByDescending(count => count.Value)
        .ThenBy(count => count.Key)
        .FirstOrDefault().Key;
}
