using Headroom.Grid;
using Headroom.Grid.Variations;
using Headroom.V1;
using MathNet.Numerics.Statistics;
using NodaTime;

namespace Headroom.Forecast;

/// <param name="Coverage">The share of variations within their interval.</param>
/// <param name="ScoreMw">The mean interval score: the width, plus 20 times any miss. Lower is better.</param>
/// <param name="BaselineCoverage">The same for the last 30 days' quantiles of that hour.</param>
public sealed record IntervalScore(
    string Source, int Variations, double Coverage, double ScoreMw, double BaselineCoverage, double BaselineScoreMw);

/// <summary>Scores the published periods of some days' intervals against the variations that followed.</summary>
public static class IntervalBacktest
{
    private const int BaselineDays = 30;
    private const double Miss = 1 - IntervalMachine.Coverage;

    /// <param name="history">The whole history, the scored days included.</param>
    /// <returns>A score for each source that the history has on those days.</returns>
    public static IReadOnlyList<IntervalScore> Score(
        IReadOnlyList<(Day Day, ForecastResult Forecast)> days, History history, SecondaryReserveStandard standard)
    {
        List<IntervalScore> scores = [];
        foreach (var source in VariationSource.All)
        {
            var variations = history.StartUnixS.Zip(source.VariationsMw(history, standard.IntervalMinutes))
                .Where(row => double.IsFinite(row.Second))
                .ToDictionary();
            var intervalS = standard.IntervalMinutes * 60L;
            var trials = (
                from forecast in days
                let baseline = Baseline(forecast.Day, variations, intervalS)
                from period in forecast.Forecast.Periods.Take(forecast.Day.PublishedPeriods)
                let hour = forecast.Day.Local(period.Start).Hour
                where baseline.ContainsKey(hour)
                from start in forecast.Day.IntervalsOver(period.Start, intervalS)
                where variations.ContainsKey(start)
                select (Ours: Judge(source.Interval(period), variations[start]), Baseline: Judge(baseline[hour], variations[start])))
                .ToList();
            if (trials.Count > 0)
            {
                scores.Add(new IntervalScore(
                    source.Name,
                    trials.Count,
                    trials.Average(trial => trial.Ours.Covered),
                    trials.Average(trial => trial.Ours.ScoreMw),
                    trials.Average(trial => trial.Baseline.Covered),
                    trials.Average(trial => trial.Baseline.ScoreMw)));
            }
        }

        return scores;
    }

    private static (double Covered, double ScoreMw) Judge(VariationInterval interval, double variationMw)
    {
        var outsideMw = Math.Max(0, Math.Max(interval.LowerMw - variationMw, variationMw - interval.UpperMw));
        return (outsideMw < 1e-9 ? 1 : 0, interval.UpperMw - interval.LowerMw + 2 / Miss * outsideMw);
    }

    private static Dictionary<int, VariationInterval> Baseline(Day day, Dictionary<long, double> variations, long intervalS)
    {
        var (endUnixS, zone) = (day.Periods[0].Start.Seconds, day.Zone());
        return variations
            .Where(row => row.Key >= endUnixS - BaselineDays * UsableHistory.DayS && row.Key + 2 * intervalS <= endUnixS)
            .GroupBy(row => Instant.FromUnixTimeSeconds(row.Key).InZone(zone).Hour, row => row.Value)
            .ToDictionary(hour => hour.Key, hour => new VariationInterval
            {
                LowerMw = hour.QuantileCustom(Miss / 2, QuantileDefinition.R7),
                UpperMw = hour.QuantileCustom(1 - Miss / 2, QuantileDefinition.R7),
            });
    }
}
