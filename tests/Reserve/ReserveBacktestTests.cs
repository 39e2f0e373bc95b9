using Headroom.Reserve.Backtests;
using Headroom.V1;

namespace Headroom.Reserve.Tests;

public class ReserveBacktestTests
{
    [Fact]
    public void One_hour_scores_as_worked_by_hand_and_look_ahead_is_left_out()
    {
        var day = new Day { TimeZone = "Europe/Paris", PeriodMinutes = 60, PublishedPeriods = 1, Periods = { new Period { Start = new() } } };
        var reserve = new ReserveResult
        {
            Periods = { new PeriodReserve { Start = new(), UpMw = 100, DownMw = 50 }, new PeriodReserve { Start = new() { Seconds = 3600 } } },
        };
        var history = new History
        {
            StartUnixS = { 0, 900, 1800, 2700, 3600 },
            AceMw = { -41, 40, 70, double.NaN, 99 },
            ReserveUpMw = { 110, 90, 200, 100, 0 },
            ReserveDownMw = { 50, 55, 45, 50, 0 },
        };
        Dictionary<long, Imbalance> imbalances = new() { [0] = new(-139, 0), [900] = new(-139, -2), [1800] = new(95, 0), [3600] = new(500, 0) };

        var backtest = new ReserveBacktest([(day, reserve)], history, new() { IntervalMinutes = 15, A2LimitMw = 40, StepMw = 5 }, imbalances);

        Assert.Equal(new ReserveScore(100, 50, 125, 50, new(2, 3), new(1, 2), new(1, 3), new(2, 3)), backtest.Overall);
        Assert.Equal(1 / 2.0 + 1 / 3.0, backtest.Overall.NearShare);
        Assert.Equal([1], backtest.ByHour.Keys);
    }
}
