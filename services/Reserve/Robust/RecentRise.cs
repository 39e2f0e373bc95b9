using MathNet.Numerics.Statistics;

namespace Headroom.Reserve.Robust;

/// <summary>
/// A weighted log-rank test, run from the top down, of whether the latest days needed more than the days before them.
/// Every breach counts, whatever was held, and a larger need counts for more, so a few days are enough to show a change.
/// </summary>
internal static class RecentRise
{
    private const double LeastRatio = 1.5;

    // In standard errors. It is high because a day's score is skewed and several spans are tried.
    private const double Threshold = 4;
    private static readonly int[] SpansDays = [3, 7, 14];

    /// <param name="ascending">By need, with breaches last among equals.</param>
    public static bool Shows(Need[] ascending)
    {
        var days = Scores(ascending);
        return SpansDays.Any(span => days.Length >= 2 * span && Exceeds(days[..span], days[span..]));
    }

    /// <summary>By age: the weight of each day's breaches, and its share of all days' weight if nothing had changed.</summary>
    private static (double Seen, double Expected)[] Scores(Need[] ascending)
    {
        var days = new (double Seen, double Expected)[ascending.Max(need => need.AgeDays) + 1];
        var (breaches, expected) = (0, 0.0);
        for (var i = ascending.Length - 1; i >= 0; i--)
        {
            var need = ascending[i];
            if (need.Breached)
            {
                // Weighing by rank keeps one wild value from deciding. Any of the i + 1 intervals so far down could have shown this need.
                var weight = Math.Log((double)ascending.Length / ++breaches);
                days[need.AgeDays].Seen += weight;
                expected += weight / (i + 1);
            }

            days[need.AgeDays].Expected += expected;
        }

        return days;
    }

    /// <summary>The scatter is the earlier days' alone, so that a change cannot hide in the scatter that it causes.</summary>
    private static bool Exceeds((double Seen, double Expected)[] latest, (double Seen, double Expected)[] earlier)
    {
        var (mean, deviation) = earlier.Select(day => day.Seen - day.Expected).MeanStandardDeviation();
        var error = deviation * Math.Sqrt(1.0 / latest.Length + 1.0 / earlier.Length);
        return latest.Average(day => day.Seen - day.Expected) - mean > Threshold * error && Ratio(latest) > LeastRatio * Ratio(earlier);

        static double Ratio((double Seen, double Expected)[] days) => days.Sum(day => day.Seen) / days.Sum(day => day.Expected);
    }
}
