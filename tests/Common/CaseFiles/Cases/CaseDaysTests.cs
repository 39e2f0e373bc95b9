using Headroom.Grid.Cases;
using Headroom.V1;
using NodaTime;

namespace Headroom.Grid.Tests.Cases;

public sealed class CaseDaysTests : IDisposable
{
    private static readonly LocalDate First = new(2023, 10, 28);
    private readonly SmallCase folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Totals_are_shared_by_capacity_on_a_day_of_25_hours()
    {
        var day = CaseDays.Day(folder.Read(), First.PlusDays(1));
        Assert.Equal((25, 25), (day.PublishedPeriods, day.Periods.Count));
        Assert.Equal([168, 56, 10], day.Periods[0].PlantAvailableMw.Select(mw => Math.Round(mw, 9)));
        Assert.Equal((1024.5, 0.05 * 1024.5, 0.05 * 1024.5), (day.Periods[0].LoadMw, day.Periods[0].OperatingUpMw, day.Periods[0].OperatingDownMw));
    }

    [Fact]
    public void A_plant_with_its_own_column_leaves_the_rest_of_the_total_to_the_others()
    {
        folder.Write("forecast.csv", SmallCase.Series("time,load_mw,wind_mw,w2,S", 60, 24, _ => "1000,200,90,70"));
        Assert.Equal([110, 90, 50.5], CaseDays.Day(folder.Read(), First).Periods[5].PlantAvailableMw.Select(mw => Math.Round(mw, 9)));
    }

    [Theory]
    [InlineData(15, 60, new[] { 1001.5, 1005.5, 1009.5 })]
    [InlineData(15, 30, new[] { 1000.5, 1002.5, 1004.5 })]
    [InlineData(60, 30, new[] { 1000.0, 1000, 1001 })]
    [InlineData(20, 30, new[] { 1000.333333, 1001.666667, 1003.333333 })]
    public void The_forecast_is_averaged_or_held_to_the_period(int fileMinutes, int periodMinutes, double[] expected)
    {
        folder.Write("forecast.csv", SmallCase.Series("time,load_mw,wind_mw,solar_mw", fileMinutes, 1440 / fileMinutes, i => $"{1000 + i},200,10"));
        var day = CaseDays.Day(folder.Set($"\"period_minutes\": {periodMinutes}").Read(), First);
        Assert.Equal(1440 / periodMinutes, day.Periods.Count);
        Assert.Equal(expected, day.Periods.Take(3).Select(period => Math.Round(period.LoadMw, 6)));
    }

    [Fact]
    public void Look_ahead_goes_as_far_as_the_forecast()
    {
        var source = folder.Set("\"look_ahead_hours\": 12").Read();
        var day = CaseDays.Day(source, First);
        Assert.Equal((24, 36), (day.PublishedPeriods, day.Periods.Count));
        Assert.Equal(36, CaseDays.ForecastThrough(source, day).WindMw.Count);
        Assert.Equal(25, CaseDays.Day(source, First.PlusDays(1)).Periods.Count);
    }

    [Fact]
    public void An_outage_holds_in_every_period_that_it_overlaps()
    {
        folder.Write("outages.csv", "generator,start,end,available_mw\nB,2023-10-28 01:30,2023-10-28 04:00,120\nB,2023-10-28 03:00,2023-10-28 03:10,");
        var periods = CaseDays.Day(folder.Read(), First).Periods.Take(5);
        Assert.Equal([200, 120, 120, 0, 200], periods.Select(period => period.GeneratorAvailableMw.Count == 0 ? 200 : period.GeneratorAvailableMw[1]));
    }

    [Fact]
    public void The_history_ends_where_the_day_begins()
    {
        var source = folder.Read();
        var history = CaseDays.HistoryBefore(source, CaseDays.Day(source, First.PlusDays(1)));
        Assert.Equal((96, 96, 1023.3), (history.StartUnixS.Count, history.ReserveDownMw.Count, history.LoadMw[^1]));
    }

    [Theory]
    [InlineData("", "", 2, "there is no forecast for 2023-10-30; its rows run from 2023-10-28 00:00 to 2023-10-29 23:00")]
    [InlineData(",203,", ",n/a,", 0, "wind_mw has no value at 2023-10-28 03:00")]
    [InlineData("2023-10-28T01:00:00Z,1003.5,203,10\n", "", 0, "load_mw has no value at 2023-10-28 03:00")]
    public void A_day_needs_a_whole_forecast(string text, string replacement, int daysLater, string expected)
    {
        var source = (text.Length > 0 ? folder.Replace("forecast.csv", text, replacement) : folder).Read();
        var refusal = Assert.Throws<InputException>(() => CaseDays.Day(source, First.PlusDays(daysLater)));
        Assert.Equal("forecast.csv", refusal.Problems[0].File);
        Assert.Contains(expected, refusal.Message);
    }

    [Fact]
    public void An_outage_with_a_blank_end_lasts_until_further_notice()
    {
        var read = folder.Write("outages.csv", "generator,start,end\nB,2023-10-28 22:00,").Read();

        var periods = Enumerable.Range(28, 2).SelectMany(day => CaseDays.Day(read, new LocalDate(2023, 10, day)).Periods);

        Assert.Equal(Enumerable.Range(0, 49).Select(hour => hour >= 22), periods.Select(period => period.GeneratorAvailableMw is [_, 0]));
    }
}
