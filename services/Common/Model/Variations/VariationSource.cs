using Headroom.V1;

namespace Headroom.Grid.Variations;

/// <summary>Load, wind or solar: where each message keeps it.</summary>
public sealed class VariationSource
{
    private VariationSource(
        string name,
        Func<History, IReadOnlyList<double>> measured,
        Func<DayAheadForecast, IReadOnlyList<double>> forecast,
        Func<PeriodVariation, VariationInterval> interval) =>
        (Name, MeasuredMw, ForecastMw, Interval) = (name, measured, forecast, interval);

    public static VariationSource Load { get; } = new("load", past => past.LoadMw, ahead => ahead.LoadMw, period => period.Load);

    public static VariationSource Wind { get; } = new("wind", past => past.WindMw, ahead => ahead.WindMw, period => period.Wind);

    public static VariationSource Solar { get; } = new("solar", past => past.SolarMw, ahead => ahead.SolarMw, period => period.Solar);

    public static IReadOnlyList<VariationSource> All { get; } = [Load, Wind, Solar];

    public string Name { get; }

    public Func<History, IReadOnlyList<double>> MeasuredMw { get; }

    public Func<DayAheadForecast, IReadOnlyList<double>> ForecastMw { get; }

    public Func<PeriodVariation, VariationInterval> Interval { get; }

    /// <summary>The change from each interval to the next: NaN across a gap, beside a missing value and at the end.</summary>
    public double[] VariationsMw(History history, int intervalMinutes)
    {
        var (start, measured) = (history.StartUnixS, MeasuredMw(history));
        var variations = new double[start.Count];
        for (var i = 0; i < variations.Length; i++)
        {
            var followed = i + 1 < measured.Count && start[i + 1] - start[i] == intervalMinutes * 60L;
            variations[i] = followed ? measured[i + 1] - measured[i] : double.NaN;
        }

        return variations;
    }
}
