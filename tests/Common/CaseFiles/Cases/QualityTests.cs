using Headroom.Grid.Cases;
using Headroom.Grid.Quality;
using NodaTime;

namespace Headroom.Grid.Tests.Cases;

public sealed class QualityTests : IDisposable
{
    private readonly SmallCase folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Gaps_duplicates_and_stuck_values_are_counted()
    {
        var lines = SmallCase.Series("time,ace_mw", 15, 100, i => i switch { 10 => "n/a", >= 40 and < 52 => "7", _ => $"{(i % 5) - 2}" }).Split('\n').ToList();
        lines.RemoveRange(21, 4);
        lines.Add(lines[1]);
        var ace = CaseReader.Inspect(folder.Write("history.csv", string.Join('\n', lines)).Path).Series.Single(series => series.Name == "ace_mw");

        Assert.Equal((95, 1), (ace.Values, ace.Duplicates));
        Assert.Equal(0.95, ace.Coverage, 9);
        Assert.Equal([15, 60], ace.Gaps.Select(gap => gap.Length.TotalMinutes));
        Assert.Equal((SmallCase.Start + Duration.FromHours(10), Duration.FromHours(3)), (ace.Stuck.Single().Start, ace.Stuck.Single().Length));
    }

    [Theory]
    [InlineData("\"load_mw\": { \"scale\": 1000 }", "load_mw: is typically 1024150 MW for a fleet of 1851 MW; the unit is likely wrong")]
    [InlineData("\"load_mw\": { \"scale\": 0.25 }", "load_mw: is 0.25 times its forecast")]
    [InlineData("\"wind_mw\": { \"scale\": -1 }", "wind_mw: falls to -248 MW; the sign may be wrong")]
    [InlineData("\"ace_mw\": { \"scale\": 1000 }", "ace_mw: is typically 2250 MW in size")]
    [InlineData("\"reserve_up_mw\": { \"scale\": 0.001 }", "reserve_up_mw: is typically 0.06 MW")]
    public void A_wrong_unit_or_sign_is_pointed_out(string mapping, string expected)
    {
        Assert.Empty(folder.Read().Warnings);
        Assert.StartsWith($"history.csv, column {expected}", Assert.Single(folder.Set($"\"history\": {{ {mapping} }}").Read().Warnings));
    }

    [Fact]
    public void A_history_in_the_wrong_zone_is_pointed_out()
    {
        static string Load(double hours) => $"{(int)(1000 + (200 * Math.Sin(hours * Math.PI / 12)))}";
        folder.Write("forecast.csv", SmallCase.Series("time,load_mw,wind_mw,solar_mw", 60, 96, i => $"{Load(i + 0.5)},200,10"))
            .Write("history.csv", SmallCase.Series("time,load_mw", 15, 384, i => Load((i / 4.0) - 2)));
        Assert.Contains("when moved 2 h earlier", Assert.Single(folder.Read().Warnings));
    }

    [Theory]
    [InlineData("100,200,10", "load_mw: steps from 100 MW to 1021 MW at 2023-10-28T19:00Z, which is implausible (the last of 2 such steps)")]
    [InlineData("1020,0,10", "wind_mw: steps from 0 MW to 350 MW")]
    public void A_sudden_step_in_the_forecast_is_pointed_out(string values, string expected)
    {
        folder.Delete("history.csv").Write("forecast.csv", SmallCase.Series("time,load_mw,wind_mw,solar_mw", 60, 49, i => i == 20 ? values : $"{1000 + i},350,10"));
        Assert.Contains(expected, Assert.Single(folder.Read().Warnings));
    }

    [Fact]
    public void A_history_of_repeated_hours_is_pointed_out() => Assert.Contains(
        "changes only every 1 h",
        Assert.Single(folder.Write("history.csv", SmallCase.Series("time,load_mw", 15, 196, i => $"{1000 + (i / 4)}")).Read().Warnings));

    [Fact]
    public void A_series_that_stopped_long_before_the_day_is_stale()
    {
        folder.Write("forecast.csv", SmallCase.Series("time,load_mw,wind_mw,solar_mw", 60, (12 * 24) + 1, _ => "1000,200,10"))
            .Write("history.csv", SmallCase.Series("time,load_mw,ace_mw", 15, 11 * 96, i => $"{1000 + (i % 9)},{(i < 96 ? (i % 5) - 2 : "")}"));
        var inspection = CaseReader.Inspect(folder.Path);
        Assert.Equal(
            "history.csv, column ace_mw: the history is stale; it ends 10 days before 2023-11-08, the last day of the forecast",
            Assert.Single(StaleHistory.Warnings(inspection, date: null)));
        Assert.Empty(StaleHistory.Warnings(inspection, new LocalDate(2023, 11, 5)));
    }

    [Fact]
    public void Only_a_small_negative_forecast_counts_as_nothing() =>
        Assert.Contains("must not be negative", Assert.Single(folder.Replace("forecast.csv", "1000.5,200,", "1000.5,-9,").Problems()));
}
