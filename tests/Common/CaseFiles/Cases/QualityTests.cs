using Headroom.Grid.Cases;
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
}
