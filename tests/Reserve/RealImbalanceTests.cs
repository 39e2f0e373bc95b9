using Headroom.Forecast;
using Headroom.Reserve.Backtests;
using Headroom.Reserve.Tests.Areas;
using Headroom.V1;

namespace Headroom.Reserve.Tests;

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
