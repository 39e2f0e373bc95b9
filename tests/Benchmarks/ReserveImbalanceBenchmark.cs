using Headroom.Reserve.Backtests;
using Headroom.Reserve.Tests.Areas;
using NodaTime;

namespace Headroom.Benchmarks;

/// <summary>Sizing from the real imbalances of two control areas, beside its rivals. Takes "10" or "1" for one promise alone.</summary>
internal sealed class ReserveImbalanceBenchmark : IBenchmark
{
    private const int LongDays = 120;

    public string Name => "reserve-imbalance";

    public Task<bool> RunAsync(string[] arguments)
    {
        var met = true;
        foreach (var area in new[] { RealArea.Germany, RealArea.Britain })
        {
            met &= arguments is ["1"] || AtTenPercent(area);
            met &= arguments is ["10"] || AtOnePercent(area);
        }

        return Task.FromResult(met);
    }

    public static void Print(BaselineComparison comparison)
    {
        foreach (var rule in comparison.Rules)
        {
            var rate = rule.Breaches;
            Console.WriteLine($"  {rule.Title,-30} {rule.UpMw,6:F0} + {rule.DownMw,5:F0} MW, {rate.Share:P2} breached ({rate.Low:P2} to {rate.High:P2}; "
                + $"{rule.BreachesUp.Share:P1} up, {rule.BreachesDown.Share:P1} down); {rule.MwAt(comparison.Sized.Breaches.Share):F0} MW at the sized rate");
        }
    }

    private static bool AtTenPercent(RealArea area)
    {
        var comparison = Backtest(area, 0.9, area.March, area.Summer);
        var matchedMw = comparison.Sized.MwAt(area.Neighbours.Share);
        Console.WriteLine($"  at {area.Neighbours.Share:P1}: {matchedMw:F0} MW, against the nearest neighbours' {area.Neighbours.Mw} MW");
        var longer = Backtest(area, 0.9, area.January, area.LastDays(LongDays));
        return Math.Max(comparison.Sized.Breaches.Share, longer.Sized.Breaches.Share) <= 0.1 && matchedMw <= area.Neighbours.Mw;
    }

    private static bool AtOnePercent(RealArea area)
    {
        var comparison = Backtest(area, 0.99, area.January, area.LastDays(LongDays));
        var share = comparison.Sized.Breaches.Share;
        return share <= 0.01 && comparison.Sized.UpMw + comparison.Sized.DownMw <= comparison.Rules.Single(rule => rule.Key == "trailing_quantile").MwAt(share);
    }

    private static BaselineComparison Backtest(RealArea area, double confidence, LocalDate historyFrom, DateInterval dates)
    {
        var (comparison, scores, results) = area.Backtest(confidence, historyFrom, dates);
        var byHour = scores.ByHour.Values.Select(hour => hour.Replayed.Share).ToList();
        Console.WriteLine($"{area.Name}, {dates}, promise {1 - confidence:P0}: {byHour.Count(share => share > 1 - confidence)} hours of the clock over it, "
            + $"the worst at {byHour.Max():P1}; {results.Count(day => day.Periods[0].UpEvidence.Warning.Length > 0)} days with a warning");
        Print(comparison);
        return comparison;
    }
}
