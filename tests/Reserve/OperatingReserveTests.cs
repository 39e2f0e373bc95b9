using Headroom.Grid.Cases;
using Headroom.Grid.Variations;
using Headroom.Reserve.Tests.Areas;
using Headroom.V1;
using MathNet.Numerics.Distributions;
using NodaTime;

namespace Headroom.Reserve.Tests;

public class OperatingReserveTests
{
    private const int Days = 90;
    private static readonly LocalDate Date = new(2024, 4, 1);
    private readonly Case source = Build();

    [Fact]
    public void Each_direction_gets_its_normal_quantile_with_the_bias_and_a_small_margin()
    {
        // Net load comes 30 + 20 MW above its forecast, give or take 50: 50 ± 1.645 × 50.
        var result = Size();

        Assert.InRange(result.Periods.Average(period => period.Operating.UpMw), 132, 145);
        Assert.InRange(result.Periods.Average(period => period.Operating.DownMw), 32, 45);
        Assert.All(result.Periods, period => Assert.Equal((7, 8), (period.UpMw, period.DownMw)));
        Assert.Equal("given", result.Method);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void The_share_of_load_is_a_floor_and_the_day_takes_the_figures()
    {
        source.OperatingReserveShare = 0.1;

        var day = CaseDays.Day(source, Date).WithOperatingReserve(Size());

        Assert.All(day.Periods, period => Assert.Equal((true, 100), (period.OperatingUpMw > 110, period.OperatingDownMw)));
    }

    [Fact]
    public void Nothing_from_the_day_on_is_read()
    {
        var whole = Size();
        source.History = CaseDays.HistoryBefore(source, CaseDays.Day(source, Date));

        Assert.Equal(whole, Size());
    }

    [Fact]
    public void What_was_not_measured_is_skipped_and_named()
    {
        source.History.LoadMw[100] = source.Forecast.LoadMw[200] = double.NaN;
        source.History.WindMw.Clear();

        Assert.Equal(
            [
                "The history has no wind_mw, so operating reserve does not cover the errors of the wind forecast.",
                "Skipped for operating reserve: 2 past periods without a forecast or a measurement.",
            ],
            Size().Warnings);
    }

    [Fact]
    public void Too_few_past_forecasts_are_refused()
    {
        foreach (var row in Enumerable.Range(0, (Days - 3) * 24))
        {
            source.Forecast.LoadMw[row] = double.NaN;
        }

        Assert.Contains("3 days before 2024-04-01 have both a forecast and measurements", Assert.Throws<InputException>(Size).Message, StringComparison.Ordinal);
    }

    private static Case Build()
    {
        var random = new Random(1);
        var firstUnixS = Date.PlusDays(-Days).AtMidnight().InUtc().ToInstant().ToUnixTimeSeconds();
        long[] starts = [.. Enumerable.Range(0, (Days + 1) * 24).Select(hour => firstUnixS + 3600L * hour)];
        return new Case
        {
            TimeZone = "UTC",
            PeriodMinutes = 60,
            System = new PowerSystem(),
            OperatingReserve = new() { Confidence = 0.95 },
            Forecast = new() { StartUnixS = { starts }, LoadMw = { starts.Select(_ => 1000.0) }, WindMw = { starts.Select(_ => 300.0) } },
            History = new()
            {
                StartUnixS = { starts },
                LoadMw = { starts.Select(_ => Normal.Sample(random, 1030, 30)) },
                WindMw = { starts.Select(_ => Normal.Sample(random, 280, 40)) },
            },
        };
    }

    private ReserveResult Size() => new ReserveStage().Run(Requests.WithoutIntervals(source, Date, new() { ReserveUpMw = 7, ReserveDownMw = 8 }));
}
