using Headroom.Grid.Cases;
using Headroom.Grid.Variations;
using Headroom.Reserve.Tests.Areas;
using Headroom.V1;
using NodaTime;

namespace Headroom.Forecast.Tests;

public class ForecastStageTests
{
    private static readonly SimulatedControlArea Area = new() { Days = 60 };
    private readonly Case source = Area.Build();

    [Fact]
    public void Intervals_match_the_simulated_law()
    {
        var result = Run();

        // The wind's error moves by 20.5 MW an interval, so its 90 % interval is 2 · 1.645 times that wide.
        var areas = Enumerable.Range(0, 4).Select(seed => new ForecastStage().Run(Requests.Forecast((Area with { Seed = seed }).Build(), Area.Date)));
        Assert.Equal(67.5, areas.SelectMany(area => area.Periods).Average(period => period.Wind.UpperMw - period.Wind.LowerMw), 5.0);
        Assert.Equal(new VariationInterval(), result.Periods[2].Solar);
        Assert.True(result.Periods[8].Load.LowerMw > 0 && result.Periods[20].Load.UpperMw < 0);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Cutting_the_history_and_the_forecast_at_the_day_changes_nothing()
    {
        var whole = Run();
        var day = CaseDays.Day(source, Area.Date);
        (source.History, source.Forecast) = (CaseDays.HistoryBefore(source, day), CaseDays.ForecastThrough(source, day));

        Assert.Equal(whole, Run());
    }

    [Theory]
    [InlineData(3, 31, 60, 15, 23)]
    [InlineData(10, 27, 15, 15, 100)]
    [InlineData(10, 27, 30, 10, 50)]
    [InlineData(4, 2, 15, 60, 96)]
    public void Every_period_gets_ordered_bounds(int month, int day, int periodMinutes, int intervalMinutes, int published)
    {
        var area = new SimulatedControlArea
        {
            Days = 15,
            Date = new LocalDate(2024, month, day),
            PeriodMinutes = periodMinutes,
            IntervalMinutes = intervalMinutes,
            LookAheadHours = 6,
        };

        var result = new ForecastStage().Run(Requests.Forecast(area.Build(), area.Date));

        Assert.Equal(published + 6 * 60 / periodMinutes, result.Periods.Count);
        Assert.All(result.Periods, period => Assert.All(VariationSource.All, kind => Assert.InRange(kind.Interval(period).UpperMw - kind.Interval(period).LowerMw, 0, 500)));
    }

    [Fact]
    public void A_source_that_the_history_lacks_has_no_variation_and_is_warned_of_only_if_forecast()
    {
        source.History.WindMw.Clear();
        source.History.SolarMw.Clear();
        var request = Requests.Forecast(source, Area.Date);
        request.Forecast.SolarMw.Clear();

        var result = new ForecastStage().Run(request);

        Assert.All(result.Periods, period => Assert.Equal((new VariationInterval(), new VariationInterval()), (period.Wind, period.Solar)));
        Assert.Contains("no wind output", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Without_past_forecasts_the_intervals_still_fit_the_history()
    {
        var request = Requests.Forecast(source, Area.Date);
        var today = request.Forecast.StartUnixS.IndexOf(request.Day.Periods[0].Start.Seconds);
        request.Forecast = new DayAheadForecast
        {
            StartUnixS = { request.Forecast.StartUnixS.Skip(today) },
            LoadMw = { request.Forecast.LoadMw.Skip(today) },
            WindMw = { request.Forecast.WindMw.Skip(today) },
        };

        Assert.All(new ForecastStage().Run(request).Periods, period => Assert.InRange(period.Wind.UpperMw - period.Wind.LowerMw, 50, 90));
    }

    [Fact]
    public void No_variation_is_taken_across_a_gap_or_a_missing_value()
    {
        var history = new History { StartUnixS = { 0, 900, 2700, 3600, 4500, 5400 }, LoadMw = { 1, 3, 100, double.NaN, 50, 45 } };

        Assert.Equal([2, double.NaN, double.NaN, double.NaN, -5, double.NaN], VariationSource.Load.VariationsMw(history, 15));
    }

    [Fact]
    public void Too_little_history_is_listed_for_each_source()
    {
        source.History = (Area with { Days = 9 }).Build().History;

        var problems = Assert.Throws<InputException>(Run).Problems;

        Assert.Equal(["load_mw", "wind_mw", "solar_mw"], problems.Select(problem => problem.Column));
        Assert.StartsWith("too little history: 9 usable days before 2024-06-12, and at least 14", problems[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Cancelling_stops_the_stage() =>
        Assert.Throws<OperationCanceledException>(() => new ForecastStage().Run(Requests.Forecast(source, Area.Date), null, new(canceled: true)));

    [Fact]
    public void The_backtest_scores_a_steady_ramp_as_worked_by_hand()
    {
        var day = CaseDays.Day(source, Area.Date);
        var history = new History { StartUnixS = { source.History.StartUnixS }, LoadMw = { source.History.StartUnixS.Select((_, i) => 3.0 * i) } };
        var forecast = new ForecastResult
        {
            Periods = { day.Periods.Select((period, t) => new PeriodVariation { Start = period.Start, Load = new() { UpperMw = t < 6 ? 2 : 4 } }) },
        };

        var score = Assert.Single(IntervalBacktest.Score([(day, forecast)], history, source.SecondaryReserve));

        Assert.Equal(("load", 96, 0.75, 1), (score.Source, score.Variations, score.Coverage, score.BaselineCoverage));
        Assert.Equal(0.25 * (2 + 20) + 0.75 * 4, score.ScoreMw, 1e-9);
        Assert.Equal(0, score.BaselineScoreMw, 1e-9);
    }

    private ForecastResult Run() => new ForecastStage().Run(Requests.Forecast(source, Area.Date));
}
