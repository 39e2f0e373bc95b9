using Headroom.Grid;
using Headroom.Grid.Variations;
using NodaTime;

namespace Headroom.Forecast;

/// <summary>Walks through the history and describes each period by what was known before its day.</summary>
internal sealed class PeriodSamples
{
    private const long HourS = 3600;
    private const int TrainingDays = 365;
    private readonly Dictionary<(long Period, IsoDayOfWeek Kind), TimeOfDay> timesOfDay = [];
    private readonly ForecastCurve forecast;
    private readonly DateTimeZone zone;
    private readonly bool followsClock;
    private readonly long periodS;

    public PeriodSamples(UsableHistory history, double[] variationsMw, ForecastCurve forecast, bool followsClock)
    {
        (this.forecast, this.followsClock) = (forecast, followsClock);
        (zone, periodS) = (history.Day.Zone(), history.Day.PeriodMinutes * 60L);
        var periods = ByPeriod(history, variationsMw);
        var latestUnixS = periods.Keys.Last();
        foreach (var (start, variations) in periods.Where(period => latestUnixS - period.Key < TrainingDays * UsableHistory.DayS))
        {
            var usual = UsualAt(start);
            if (!double.IsNaN(usual.Spread.Value))
            {
                Past.Add(Describe(start, usual, (double)(latestUnixS - start) / UsableHistory.DayS, variations));
            }

            usual.Add(variations, forecast.At(start + periodS / 2), Slopes(start));
            UsualAt(start, KindOfDay(start)).Add(variations, forecast.At(start + periodS / 2), Slopes(start));
        }

        Ahead = [.. history.Day.Periods.Select(period => Describe(period.Start.Seconds, NearestKnown(period.Start.Seconds), 0, []))];
    }

    public List<PeriodSample> Past { get; } = [];

    /// <summary>One for each of the day's periods.</summary>
    public IReadOnlyList<PeriodSample> Ahead { get; }

    /// <summary>A change between two interval means straddles their boundary, so the period on each side gets half of it.</summary>
    private SortedDictionary<long, List<Variation>> ByPeriod(UsableHistory history, double[] variationsMw)
    {
        SortedDictionary<long, List<Variation>> periods = [];
        foreach (var (startUnixS, mw) in history.Rows.StartUnixS.Zip(variationsMw).Where(row => !double.IsNaN(row.Second)))
        {
            var first = history.DayStartUnixS - (history.DayStartUnixS - startUnixS + periodS - 1) / periodS * periodS;
            for (var start = first; start < startUnixS + 2 * history.IntervalS; start += periodS)
            {
                var overlapS = Math.Min(start + periodS, startUnixS + 2 * history.IntervalS) - Math.Max(start, startUnixS);
                periods.TryAdd(start, []);
                periods[start].Add(new Variation(mw, overlapS / (2.0 * periodS)));
            }
        }

        return periods;
    }

    private PeriodSample Describe(long start, TimeOfDay usual, double ageDays, IReadOnlyList<Variation> variations)
    {
        var local = Instant.FromUnixTimeSeconds(start + periodS / 2).InZone(zone);
        var angle = 2 * Math.PI * local.TickOfDay / NodaConstants.TicksPerDay;
        var levelMw = forecast.At(start + periodS / 2);
        var slopes = Slopes(start);
        var surprises = slopes.Select((slope, k) => OrZero(slope - usual.Slopes[k].Value)).ToArray();
        var steepness = OrZero(
            Math.Abs(slopes[1]) + Math.Abs(slopes[2]), Math.Abs(usual.Slopes[1].Value) + Math.Abs(usual.Slopes[2].Value));
        var knownLevelMw = Math.Abs(OrZero(levelMw, usual.Level.Value));
        var (usualMw, spreadMw) = (OrZero(usual.Variation.Value), OrZero(usual.Spread.Value));
        var alike = UsualAt(start, KindOfDay(start));
        double[] byKindOfDay =
        [
            OrZero(alike.Variation.Value - usualMw), OrZero(alike.Spread.Value),
            OrZero(slopes[1] - alike.Slopes[1].Value), OrZero(slopes[2] - alike.Slopes[2].Value),
        ];
        double[] direct = [.. surprises, .. followsClock ? byKindOfDay : [], usualMw, steepness, knownLevelMw, Math.Sqrt(knownLevelMw)];
        double[] inputs =
        [
            levelMw, (levelMw - usual.Level.Value) / (Math.Abs(levelMw) + Math.Abs(usual.Level.Value)),
            surprises[1] / spreadMw, surprises[2] / spreadMw, Math.Sin(angle), Math.Cos(angle),
            KindOfDay(start) == IsoDayOfWeek.Friday ? 0 : 1,
        ];
        return new PeriodSample(ageDays, usualMw, spreadMw, OrZero(usual.StillShare.Value), direct, inputs, variations);
    }

    private static double OrZero(double value, double second = 0) => double.IsFinite(value) ? value : double.IsFinite(second) ? second : 0;

    /// <summary>The forecast's change over each of the two hours before the period's middle and the two after.</summary>
    private double[] Slopes(long start)
    {
        var levels = Enumerable.Range(-2, 5).Select(hours => forecast.At(start + periodS / 2 + hours * HourS)).ToArray();
        return [.. levels.Zip(levels.Skip(1), (first, next) => next - first)];
    }

    /// <summary>Load follows the local clock; the weather takes no notice when clocks change.</summary>
    private TimeOfDay UsualAt(long start, IsoDayOfWeek kind = IsoDayOfWeek.None)
    {
        var offsetS = followsClock ? zone.GetUtcOffset(Instant.FromUnixTimeSeconds(start)).Seconds : 0;
        var key = (Period: Math.Abs(start + offsetS) % UsableHistory.DayS / periodS, kind);
        timesOfDay.TryAdd(key, new TimeOfDay());
        return timesOfDay[key];
    }

    /// <summary>Saturday, Sunday, or Friday for any working day. The weather knows one kind only.</summary>
    private IsoDayOfWeek KindOfDay(long start)
    {
        var day = Instant.FromUnixTimeSeconds(start).InZone(zone).DayOfWeek;
        return followsClock && day > IsoDayOfWeek.Friday ? day : IsoDayOfWeek.Friday;
    }

    /// <summary>A time of day that the history always lacks borrows from the one before it.</summary>
    private TimeOfDay NearestKnown(long start) =>
        Enumerable.Range(0, (int)(UsableHistory.DayS / periodS))
            .Select(back => UsualAt(start - back * periodS))
            .FirstOrDefault(usual => !double.IsNaN(usual.Spread.Value)) ?? UsualAt(start);

    private sealed class TimeOfDay
    {
        public RecentMean Variation { get; } = new();

        public RecentMean Spread { get; } = new();

        public RecentMean StillShare { get; } = new();

        public RecentMean Level { get; } = new();

        public RecentMean[] Slopes { get; } = [new(), new(), new(), new()];

        public void Add(List<Variation> variations, double levelMw, double[] slopes)
        {
            var weight = variations.Sum(variation => variation.Weight);
            Spread.Add(variations.Sum(variation => variation.Weight * Math.Abs(variation.Mw - Variation.Value)) / weight);
            Variation.Add(variations.Sum(variation => variation.Weight * variation.Mw) / weight);
            StillShare.Add(variations.Sum(variation => variation.Mw == 0 ? variation.Weight : 0) / weight);
            Level.Add(levelMw);
            foreach (var (mean, slope) in Slopes.Zip(slopes))
            {
                mean.Add(slope);
            }
        }
    }
}
