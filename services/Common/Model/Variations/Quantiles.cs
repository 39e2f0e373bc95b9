namespace Headroom.Grid.Variations;

public static class Quantiles
{
    /// <summary>The least value at or below which lies <paramref name="share"/> of the weight.</summary>
    public static double Weighted(IEnumerable<(double Value, double Weight)> sample, double share)
    {
        var sorted = sample.OrderBy(point => point.Value).ToList();
        var remaining = share * sorted.Sum(point => point.Weight);
        foreach (var (value, weight) in sorted)
        {
            remaining -= weight;
            if (remaining <= 0)
            {
                return value;
            }
        }

        return sorted[^1].Value;
    }
}
