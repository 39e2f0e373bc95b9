using MathNet.Numerics.Distributions;

namespace Headroom.Reserve.Backtests;

/// <summary>A share of breaches with its 95 % confidence interval, which is null for a single day.</summary>
internal sealed record BreachRate(double Share, double? Low, double? High)
{
    /// <summary>Wilson's interval. Breaches come in spells, so the count is reduced by the design effect of whole days.</summary>
    public static BreachRate Of(IEnumerable<(string Date, bool Breached)> outcomes)
    {
        var days = outcomes.GroupBy(outcome => outcome.Date).Select(day => (Count: day.Count(), Breaches: day.Count(one => one.Breached))).ToList();
        double count = days.Sum(day => day.Count);
        var share = days.Sum(day => day.Breaches) / count;
        if (days.Count < 2)
        {
            return new BreachRate(share, null, null);
        }

        var variance = days.Sum(day => Math.Pow(day.Breaches - share * day.Count, 2)) * days.Count / (days.Count - 1);
        var designEffect = variance > 0 ? Math.Max(variance / (count * share * (1 - share)), 1) : 1;
        var width = Math.Pow(StudentT.InvCDF(0, 1, days.Count - 1, 0.975), 2) * designEffect / count;
        var centre = (share + width / 2) / (1 + width);
        var half = Math.Sqrt(width * share * (1 - share) + width * width / 4) / (1 + width);
        return new BreachRate(share, Math.Max(centre - half, 0), Math.Min(centre + half, 1));
    }
}
