using Headroom.Reserve.Backtests;
using Headroom.V1;

namespace Headroom.Reserve.Tests;

public class BaselineComparisonTests
{
    [Fact]
    public void One_hour_and_its_rivals_score_as_worked_by_hand()
    {
        var day = new Day { Date = "1970-01-01", TimeZone = "UTC", PeriodMinutes = 60, PublishedPeriods = 1, Periods = { new Period { Start = new() } } };
        var reserve = new ReserveResult { Periods = { new PeriodReserve { Start = new(), UpMw = 100, DownMw = 50 } } };
        var history = new History { StartUnixS = { 0, 900, 1800, 2700 }, ReserveUpMw = { 400, 400, 400, 400 }, ReserveDownMw = { 100, 100, 100, 100 } };

        // Less the limit of 10, the hour needs 200 and 80 up, 30 down, and nothing. The past needed 20 up and 60 down.
        Dictionary<long, Imbalance> imbalances = new()
        {
            [-1800] = new(-30, 0),
            [-900] = new(70, 0),
            [0] = new(-210, 0),
            [900] = new(-88, -2),
            [1800] = new(40, 0),
            [2700] = new(5, 0),
        };

        var rules = BaselineComparison.OfSecondary([(day, reserve)], history, new() { IntervalMinutes = 15, A2LimitMw = 10, Confidence = 0.9 }, imbalances).Rules;

        Assert.Equal(["sized", "best_constant", "trailing_quantile", "held"], rules.Select(rule => rule.Key));
        Assert.Equal([0.25, 0.25, 0.5, 0], rules.Select(rule => rule.Breaches.Share));
        Assert.Equal([0.8 * 150, 80 + 30, 4 * 80, 0.3 * 500], rules.Select(rule => Math.Round(rule.MwAt(0.25).Value, 9)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void No_constant_pair_on_a_grid_beats_the_best_constant(int seed)
    {
        var random = new Random(seed);
        var needs = Enumerable.Range(0, 200).Select(_ => random.Next(-40, 10) + random.Next(30)).Select(mw => new Trial("", 0, -mw - 5, mw - 5, 0, 0)).ToList();
        var pairs =
            from upMw in Enumerable.Range(0, 45)
            from downMw in Enumerable.Range(0, 45)
            where needs.Count(need => need.NeedUpMw > upMw || need.NeedDownMw > downMw) <= 20
            select upMw + downMw;

        Assert.Equal(pairs.Min(), new BestConstant(needs, 0.1).MwAt(0.1));
    }

    [Fact]
    public void The_interval_is_Wilsons_for_scattered_breaches_and_widens_for_spells()
    {
        BreachRate Rate(Func<int, bool> breached) => BreachRate.Of(Enumerable.Range(0, 10_000).Select(k => ($"day {k / 10}", breached(k))));

        var (scattered, inSpells) = (Rate(k => k % 10 == 0), Rate(k => k % 100 < 10));

        // Wilson's intervals for 1,000 of 10,000, and for 100 of 1,000.
        Assert.Equal([0.0943, 0.1060, 0.0829, 0.1202], new[] { scattered.Low, scattered.High, inSpells.Low, inSpells.High }.Select(end => Math.Round(end.Value, 4)));
    }
}
