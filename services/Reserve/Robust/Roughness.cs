using Headroom.Grid.Variations;
using Headroom.V1;
using MathNet.Numerics.Statistics;

namespace Headroom.Reserve.Robust;

/// <summary>The root mean square, over an hour of the clock, of the joint size of the load, wind and solar variations.</summary>
internal static class Roughness
{
    private const int AnalogueDays = 60;

    /// <returns>A value for each interval; NaN where its hour has no interval with every variation known.</returns>
    public static double[] Of(Observation[] past)
    {
        var sources = KnownSources(past);
        var hours = ByHour(past, one => sources.Sum(k => Math.Pow(one.VariationsMw[k], 2)));
        return Array.ConvertAll(past, one => hours.GetValueOrDefault((one.AgeDays, one.Hour), double.NaN));
    }

    /// <summary>
    /// A sample for a coming period: the same hour on recent days, with each source's variations shifted and stretched until
    /// their own 90 % interval is the forecast one. That keeps their real shape, the tenth outside the interval included.
    /// </summary>
    public static IReadOnlyCollection<double> Given(PeriodVariation forecast, Observation[] sameHour)
    {
        // Leaving out a source that has lately gone missing would make the period look calmer than it is.
        var sources = KnownSources(sameHour);
        var complete = Array.FindAll(sameHour, one => sources.All(k => !double.IsNaN(one.VariationsMw[k])));
        var recent = Array.FindAll(complete, one => one.AgeDays < complete[^1].AgeDays + AnalogueDays);
        var maps = Array.ConvertAll(sources, k =>
        {
            var known = Array.ConvertAll(recent, one => one.VariationsMw[k]);
            var (lowerMw, upperMw, wanted) = (known.Quantile(0.05), known.Quantile(0.95), VariationSource.All[k].Interval(forecast));
            var stretch = upperMw > lowerMw ? (wanted.UpperMw - wanted.LowerMw) / (upperMw - lowerMw) : 0;
            return (Source: k, Stretch: stretch, ShiftMw: (wanted.LowerMw + wanted.UpperMw - stretch * (lowerMw + upperMw)) / 2);
        });
        return ByHour(recent, one => maps.Sum(map => Math.Pow(map.ShiftMw + map.Stretch * one.VariationsMw[map.Source], 2))).Values;
    }

    private static int[] KnownSources(Observation[] past) =>
        [.. Enumerable.Range(0, VariationSource.All.Count).Where(k => past.Any(one => !double.IsNaN(one.VariationsMw[k])))];

    private static Dictionary<(int AgeDays, int Hour), double> ByHour(Observation[] past, Func<Observation, double> square) =>
        past.Select(one => (Key: (one.AgeDays, one.Hour), Square: square(one)))
            .Where(one => !double.IsNaN(one.Square))
            .GroupBy(one => one.Key, one => one.Square)
            .ToDictionary(hour => hour.Key, hour => Math.Sqrt(hour.Average()));
}
