namespace Headroom.Reserve.Regression;

/// <summary>A weighted sample's distribution, whose top twentieth is replaced by a generalised Pareto tail.</summary>
internal sealed class ParetoTailed
{
    private const double TailShare = 0.05;

    // Imbalances have no upper end, and do have a variance.
    private const double LeastShape = 0;
    private const double MostShape = 0.45;

    // One wrong reading would otherwise set the scale. Even the heaviest tail allowed puts only 1 in 700 of its excesses beyond this.
    private const double MostMedianExcesses = 50;
    private readonly double[] ascending;
    private readonly double[] cumulative;
    private readonly double threshold;

    public ParetoTailed(double[] values, double[] weights)
    {
        (ascending, var ownWeights) = ([.. values], (double[])[.. weights]);
        Array.Sort(ascending, ownWeights);
        var (total, sum) = (ownWeights.Sum(), 0.0);
        cumulative = Array.ConvertAll(ownWeights, weight => (sum += weight) / total);
        threshold = SampleQuantile(1 - TailShare);

        // Hosking and Wallis's probability-weighted moments of the excesses: their mean, and their mean weighted by survival.
        var mostExcess = MostMedianExcesses * (SampleQuantile(1 - TailShare / 2) - threshold);
        var (mean, survivalWeighted) = (0.0, 0.0);
        for (var k = ascending.Length - 1; k > 0 && ascending[k] > threshold; k--)
        {
            var part = ownWeights[k] / total / TailShare * Math.Min(ascending[k] - threshold, mostExcess > 0 ? mostExcess : double.PositiveInfinity);
            mean += part;
            survivalWeighted += part * (1 - (cumulative[k - 1] + cumulative[k]) / 2) / TailShare;
        }

        Shape = mean > 0 ? Math.Clamp(2 - mean / (mean - 2 * survivalWeighted), LeastShape, MostShape) : 0;
        Scale = mean * (1 - Shape);
    }

    public double Shape { get; }

    public double Scale { get; }

    /// <summary>The value that is exceeded with this probability.</summary>
    public double Exceeded(double probability)
    {
        var logRarity = Math.Log(TailShare / probability);
        return logRarity <= 0 ? SampleQuantile(1 - probability)
            : threshold + Scale * (Shape > 0 ? double.ExpM1(Shape * logRarity) / Shape : logRarity);
    }

    /// <summary>The share of the sample below a value, with equal values counted half.</summary>
    public double Rank(double value) => (ShareUpTo(Math.BitDecrement(value)) + ShareUpTo(value)) / 2;

    private static int CountUpTo(double[] sorted, double value)
    {
        var (low, high) = (0, sorted.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = sorted[middle] <= value ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private double ShareUpTo(double value) => CountUpTo(ascending, value) is > 0 and var count ? cumulative[count - 1] : 0;

    private double SampleQuantile(double share) => ascending[Math.Min(CountUpTo(cumulative, share), ascending.Length - 1)];
}
