using Headroom.Forecast;
using Headroom.Grid.Cases;
using Headroom.Reserve.Backtests;
using Headroom.Reserve.Tests.Areas;
using Headroom.TestSupport;
using Headroom.V1;
using NodaTime;

namespace Headroom.Reserve.Tests;

[Trait("Speed", "Slow")]
public class RealImbalanceTests
{
    private static readonly Lazy<RealImbalances> Spring = new(() => new RealImbalances());

    [Fact]
    public void The_default_keeps_the_promise_on_replay_with_at_most_310_MW()
    {
        var (score, _) = Spring.Value.Replay();

        Assert.InRange(score.Replayed.Intervals, 51 * 96, 52 * 96);
        Assert.InRange(score.Replayed.Share.Value, 0, 0.1);
        Assert.InRange(score.UpMw + score.DownMw, 0, 310);
        Assert.Equal(426, score.HeldUpMw.Value + score.HeldDownMw.Value, 1.0);
    }

    [Theory]
    [InlineData("Germany")]
    [InlineData("Britain")]
    public void Sized_from_the_imbalance_a_real_area_keeps_its_promise_on_less_than_the_trailing_quantile(string name)
    {
        var area = name == "Germany" ? RealArea.Germany : RealArea.Britain;

        var (comparison, _, results) = area.Backtest(0.9, area.March, area.Summer);

        var share = comparison.Sized.Breaches.Share;
        Assert.InRange(share, 0.05, 0.1);
        Assert.True(comparison.Sized.MwAt(share) < comparison.Rules.Single(rule => rule.Key == "trailing_quantile").MwAt(share));
        Assert.All(results.SelectMany(day => day.Periods), period => Assert.Equal((false, ""), (period.UpEvidence.Fallback, period.UpEvidence.Warning)));
    }

    [Fact]
    public void Operating_reserve_at_95_percent_covers_93_percent_of_hours_each_way()
    {
        var source = CaseReader.Read(Needs.SharedData("cases/ieee118"));
        source.OperatingReserve = new() { Confidence = 0.95 };

        var days = Requests.SizeEach(source, new DateInterval(new(2023, 4, 1), new(2023, 5, 21)), new() { ReserveUpMw = 0, ReserveDownMw = 0 });

        var sized = BaselineComparison.OfOperating(days, source).Sized;
        Assert.InRange(sized.Trials.Count, 50 * 24, 51 * 24);
        Assert.All([sized.BreachesUp.Share, sized.BreachesDown.Share], share => Assert.InRange(share, 0.005, 0.07));
    }

    [Fact]
    public void Replay_of_a_constant_160_MW_gives_the_share_found_apart_from_this_code()
    {
        var spring = Spring.Value;
        var days = spring.Days.Select(request => (request.Day, new ReserveResult
        {
            Periods = { request.Day.Periods.Select(period => new PeriodReserve { Start = period.Start, UpMw = 160, DownMw = 160 }) },
        }));

        var score = new ReserveBacktest(days, spring.Source.History, spring.Source.SecondaryReserve, spring.Imbalances).Overall;

        Assert.Equal(0.076, score.Replayed.Share.Value, 0.0005);
        Assert.Equal(0.068, score.AsHeld.Share.Value, 0.0005);
        var comparison = BaselineComparison.OfSecondary(days, spring.Source.History, spring.Source.SecondaryReserve, spring.Imbalances);
        Assert.Equal(score.Replayed.Share.Value, comparison.Sized.Breaches.Share, 0.0005);
    }

    [Fact]
    public void Each_sources_interval_covers_86_percent_and_beats_the_last_30_days()
    {
        var (source, days) = (Spring.Value.Source, Spring.Value.Days.SkipLast(1));

        var scores = IntervalBacktest.Score([.. days.Select(day => (day.Day, day.Intervals))], source.History, source.SecondaryReserve);

        Assert.Equal(["load", "wind", "solar"], scores.Select(score => score.Source));
        Assert.All(scores, score => Assert.True(score.Coverage >= 0.86 && score.ScoreMw < score.BaselineScoreMw, score.ToString()));
    }
}
