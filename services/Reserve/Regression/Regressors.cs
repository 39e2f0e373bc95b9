using Headroom.Grid.Variations;
using Headroom.V1;
using NodaTime;

namespace Headroom.Reserve.Regression;

/// <summary>What is known of each slot a day ahead. Each column has a value for every slot, NaN where it is unknown.</summary>
internal sealed class Regressors
{
    private const long HourS = 3600;

    // Imbalances and forecast errors persist for some hours.
    private const double PersistenceS = 4 * HourS;
    private static readonly double[] SameTimeHalfLivesDays = [3, 14];
    private readonly Slots slots;

    public Regressors(Slots slots, DayAheadForecast forecast)
    {
        this.slots = slots;
        var endUnixS = slots.All[^1].StartUnixS + slots.LengthS;
        var curves = VariationSource.All.Select(source => new ForecastCurve(forecast.StartUnixS, source.ForecastMw(forecast), endUnixS)).ToList();
        var levels = curves.ConvertAll(curve => AtMiddles(curve.At));
        var slopes = curves.ConvertAll(curve => AtMiddles(unixS => Slope(curve, unixS)));
        var netSlope = slopes[0].Select((load, row) => load - slopes.Skip(1).Sum(output => double.IsNaN(output[row]) ? 0 : output[row])).ToArray();

        // Hourly schedules step while load ramps, which leaves a sawtooth within the hour. It shows only in shorter periods.
        var sawtooth = slots.All.Select((slot, row) => netSlope[row] * (slot.Local.Minute * 60 + (slots.LengthS - HourS) / 2.0)).ToArray();
        OfMean =
        [
            .. levels,
            .. levels.Select(SquaredAboutMean),
            .. curves.Select(curve => AtMiddles(unixS => curve.At(unixS) - curve.At(unixS - UsableHistory.DayS))),
            .. slopes,
            .. curves.Select(curve => AtMiddles(unixS => Curvature(curve, unixS))),
            sawtooth,
            .. Calendar(),
        ];
        OfVariance = [.. OfMean, .. slopes.Append(netSlope).Append(sawtooth).Select(column => Array.ConvertAll(column, Math.Abs))];
    }

    /// <summary>The forecasts' levels, squares, changes since the day before, slopes and curvatures; the hour; the weekend.</summary>
    public double[][] OfMean { get; }

    /// <summary>The same, and the slopes' sizes.</summary>
    public double[][] OfVariance { get; }

    /// <summary>What the target itself showed before each slot's day: at that time of day, over the last days, and last of all.</summary>
    public double[][] Recent(double[] target)
    {
        var byTime = Array.ConvertAll(SameTimeHalfLivesDays, days => RecentMeans(target, days, slot => slot.Local.TimeOfDay.TickOfDay));
        var (freshness, latest) = (new double[slots.All.Length], new double[slots.All.Length]);
        foreach (var day in slots.Days.Skip(1))
        {
            var last = day.Start.Value - 1;
            var anomaly = double.IsNaN(byTime[^1][last]) ? 0 : target[last] - byTime[^1][last];
            foreach (var row in Slots.Rows(day))
            {
                var leadS = slots.All[row].StartUnixS - slots.All[last].StartUnixS - slots.LengthS;
                freshness[row] = Math.Exp(-leadS / PersistenceS);
                latest[row] = anomaly * freshness[row];
            }
        }

        return [.. byTime, RecentMeans(target, halfLifeDays: 1, _ => 0), latest, freshness];
    }

    /// <summary>For each hour; one-sided at the forecast's ends.</summary>
    private static double Slope(ForecastCurve curve, long unixS)
    {
        var (before, after) = (curve.At(unixS - HourS), curve.At(unixS + HourS));
        return double.IsNaN(after) ? curve.At(unixS) - before
            : double.IsNaN(before) ? after - curve.At(unixS)
            : (after - before) / 2;
    }

    /// <summary>Over two hours each way. The forecast's last hours take the latest that is known.</summary>
    private static double Curvature(ForecastCurve curve, long unixS) => Enumerable.Range(0, 3)
        .Select(back => unixS - back * HourS)
        .Select(middle => curve.At(middle - 2 * HourS) - 2 * curve.At(middle) + curve.At(middle + 2 * HourS))
        .FirstOrDefault(double.IsFinite, double.NaN);

    private double[] AtMiddles(Func<long, double> curve) => Array.ConvertAll(slots.All, slot => curve(slot.StartUnixS + slots.LengthS / 2));

    private double[] SquaredAboutMean(double[] column)
    {
        var mean = column.Take(slots.PastCount).Where(double.IsFinite).DefaultIfEmpty().Average();
        return Array.ConvertAll(column, value => (value - mean) * (value - mean));
    }

    private IEnumerable<double[]> Calendar()
    {
        var angles = Array.ConvertAll(slots.All, slot => Math.Tau * slot.Local.TimeOfDay.TickOfDay / NodaConstants.TicksPerDay);
        foreach (var harmonic in new[] { 1, 2 })
        {
            yield return Array.ConvertAll(angles, angle => Math.Sin(harmonic * angle));
            yield return Array.ConvertAll(angles, angle => Math.Cos(harmonic * angle));
        }

        yield return Array.ConvertAll(slots.All, slot => slot.Local.DayOfWeek >= IsoDayOfWeek.Saturday ? 1.0 : 0);
    }

    /// <summary>For each slot, the exponentially weighted mean of the earlier days' slots of its kind.</summary>
    private double[] RecentMeans(double[] target, double halfLifeDays, Func<Slot, long> kindOf)
    {
        var means = new double[slots.All.Length];
        var decay = Math.Pow(0.5, 1 / halfLifeDays);
        Dictionary<long, (double Sum, double Weight)> known = [];
        foreach (var day in slots.Days)
        {
            foreach (var kind in Slots.Rows(day).GroupBy(row => kindOf(slots.All[row])))
            {
                var (sum, weight) = known.GetValueOrDefault(kind.Key);
                foreach (var row in kind)
                {
                    means[row] = weight > 0 ? sum / weight : double.NaN;
                }

                var seen = kind.Where(row => row < slots.PastCount).ToList();
                known[kind.Key] = (decay * sum + seen.Sum(row => target[row]), decay * weight + seen.Count);
            }
        }

        return means;
    }
}
