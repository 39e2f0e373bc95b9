namespace Headroom.Forecast;

/// <summary>A mean that forgets, for a value seen once a day. It skips NaN, and is NaN until it has seen a value.</summary>
internal sealed class RecentMean
{
    private const double HalfLifeDays = 7;
    private static readonly double Decay = Math.Pow(0.5, 1 / HalfLifeDays);
    private double sum;
    private double weight;

    public double Value => sum / weight;

    public void Add(double value)
    {
        if (!double.IsNaN(value))
        {
            (sum, weight) = (Decay * sum + value, Decay * weight + 1);
        }
    }
}
