using MathNet.Numerics.Statistics;

namespace Headroom.Reserve.Regression;

/// <summary>How breaches cluster by day, judged on the outer tenth of the residuals, and the margin that this calls for.</summary>
internal sealed class BreachSpells
{
    private const double ReferenceRate = 0.1;

    // The margin is to keep the promise over a quarter of a year, 19 times in 20.
    private const double PromiseDays = 90;
    private const double StandardErrors = 1.645;

    // A drift is twice the breaches expected in one of these last spans, and this many standard errors more than expected.
    private const double DriftStandardErrors = 4;
    private static readonly int[] DriftSpansDays = [3, 7, 14];
    private readonly (double Seen, double Expected)[] newestFirst;

    public BreachSpells(Outcome[] past)
    {
        var residuals = Array.ConvertAll(past, outcome => outcome.Residual);
        var (lower, upper) = (residuals.Quantile(ReferenceRate / 2), residuals.Quantile(1 - ReferenceRate / 2));
        newestFirst =
        [
            .. from outcome in past
               group outcome.Residual by outcome.AgeDays into day
               orderby day.Key
               select ((double)day.Count(residual => residual < lower || residual > upper), ReferenceRate * day.Count()),
        ];
        IndependentPerDay = (double)past.Length / newestFirst.Length / Dispersion(newestFirst);
        Drifting = DriftSpansDays.Any(days => 2 * days <= newestFirst.Length && StandsOut(days));
    }

    /// <summary>The independent values that a day is worth.</summary>
    public double IndependentPerDay { get; }

    /// <summary>The latest days breached far more than the days before them.</summary>
    public bool Drifting { get; }

    /// <summary>Kish's count of the days, under weights of this half-life.</summary>
    public double EffectiveDays(double halfLifeDays)
    {
        double[] weights = [.. newestFirst.Select((_, ageDays) => Math.Pow(0.5, ageDays / halfLifeDays))];
        return Math.Pow(weights.Sum(), 2) / weights.Sum(weight => weight * weight);
    }

    /// <summary>The share by which breaches may exceed a rate through chance, in the history and in the days to come.</summary>
    public double Margin(double rate, double halfLifeDays) =>
        StandardErrors * Math.Sqrt((1 / EffectiveDays(halfLifeDays) + 1 / PromiseDays) / (rate * IndependentPerDay));

    /// <summary>The variance of a day's count over Poisson's, and no less than 1.</summary>
    private static double Dispersion((double Seen, double Expected)[] days)
    {
        var (seen, expected) = (days.Sum(day => day.Seen), days.Sum(day => day.Expected));
        return seen > 0 ? Math.Max(days.Sum(day => Math.Pow(day.Seen - day.Expected * seen / expected, 2)) / seen, 1) : 1;
    }

    private bool StandsOut(int days)
    {
        var (seen, expected) = (newestFirst[..days].Sum(day => day.Seen), newestFirst[..days].Sum(day => day.Expected));
        return seen - expected > Math.Max(expected, DriftStandardErrors * Math.Sqrt(Dispersion(newestFirst[days..]) * expected));
    }
}
