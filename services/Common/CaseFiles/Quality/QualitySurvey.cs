using Headroom.Grid.Series;
using Headroom.V1;
using NodaTime;

namespace Headroom.Grid.Quality;

/// <summary>Measures the coverage of each series, and finds its gaps and stuck values.</summary>
internal static class QualitySurvey
{
    private const int LeastStuckValues = 8;
    private const long LeastStuckS = 2 * 3600;

    public static List<SeriesQuality> Of(Case @case, List<CaseSeries> all)
    {
        var doubts = new Plausibility(@case, all);
        return all.ConvertAll(series => Of(series, [.. doubts.About(series)]));
    }

    private static SeriesQuality Of(CaseSeries series, List<string> doubts)
    {
        var stepS = series.Samples.StepS;
        var present = series.Samples.Present().ToList();
        var span = present.Count == 0 ? null : Between(present[0].StartS, present[^1].StartS + stepS);
        var gaps = new List<Stretch>();
        for (var i = 1; i < present.Count; i++)
        {
            // A forecast may have a stretch of hours among quarter-hours: an even distance of up to an hour is no gap.
            long Distance(int to) => to >= 1 && to < present.Count ? present[to].StartS - present[to - 1].StartS : 0;
            var coarser = series.Set == "forecast" && Distance(i) <= 3600
                && (Distance(i) == Distance(i - 1) || Distance(i) == Distance(i + 1));
            if (Distance(i) > stepS && !coarser)
            {
                gaps.Add(Between(present[i - 1].StartS + stepS, present[i].StartS));
            }
        }

        var coverage = span is null ? 0 : 1 - (gaps.Sum(gap => gap.Length.TotalSeconds) / Math.Max(span.Length.TotalSeconds, 1));
        return new SeriesQuality(
            series.Set, series.Name, series.Files, Duration.FromSeconds(stepS), span,
            present.Count, coverage, gaps, series.Samples.Duplicates, Stuck(series, present), doubts);
    }

    // Reserve is held in blocks, a forecast may be flat, and a plant at rest gives 0 all night.
    private static List<Stretch> Stuck(CaseSeries series, List<(long StartS, double Value)> present)
    {
        var stuck = new List<Stretch>();
        var moves = series is { Set: "history", Name: "load_mw" or "wind_mw" or "solar_mw" or "ace_mw" or "imbalance_mw" };
        var restsBelow = series.Name is "wind_mw" or "solar_mw" && present.Count > 0
            ? 0.005 * present.Max(sample => sample.Value)
            : double.NegativeInfinity;
        for (int from = 0, to = 1; moves && to <= present.Count; to++)
        {
            if (to < present.Count && present[to].Value == present[from].Value
                && present[to].StartS - present[to - 1].StartS == series.Samples.StepS)
            {
                continue;
            }

            var run = Between(present[from].StartS, present[to - 1].StartS + series.Samples.StepS);
            var leastS = present[from].Value <= restsBelow ? 48 * 3600 : LeastStuckS;
            if (to - from >= LeastStuckValues && run.Length.TotalSeconds >= leastS && restsBelow != 0)
            {
                stuck.Add(run);
            }

            from = to;
        }

        return stuck;
    }

    private static Stretch Between(long startS, long endS) => new(Instant.FromUnixTimeSeconds(startS), Instant.FromUnixTimeSeconds(endS));
}
