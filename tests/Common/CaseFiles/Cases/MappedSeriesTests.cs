using NodaTime;

namespace Headroom.Grid.Tests.Cases;

public sealed class MappedSeriesTests : IDisposable
{
    private readonly SmallCase folder = new SmallCase().Delete("history.csv");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_history_is_put_together_from_several_exports()
    {
        Directory.CreateDirectory(folder["exports"]);
        var everyFourSeconds = Enumerable.Range(0, 450).Select(i => $"{SmallCase.Start.ToUnixTimeSeconds() + (4 * i)},{i}");
        var history = folder
            .Write("exports/load-1.csv", "Zeit;Last [MWh]\n28.10.2023 00:15;250,5\n28.10.2023 00:30;251")
            .Write("exports/load-2.csv", "Zeit;Last [MWh]\n28.10.2023 00:30;251\n28.10.2023 00:45;252")
            .Write("mix.csv", "utc,area,onshore,offshore\n2023-10-27 22:00,N,100,50\n2023-10-27 22:00,S,7,7\n2023-10-27 22:15,N,110,60")
            .Write("ace.csv", string.Join('\n', everyFourSeconds.Prepend("timestamp,value")))
            .Write("held.csv", SmallCase.Series("time,up", 240, 2, i => $"{60 + i}"))
            .Set("""
                "history": {
                  "load_mw": { "files": "exports/load-*.csv", "column": "Last", "scale": 4, "time_marks": "end" },
                  "wind_mw": { "file": "mix.csv", "column": ["onshore", "offshore"], "filter": { "area": "N" } },
                  "ace_mw": { "file": "ace.csv", "column": "value", "scale": -1 },
                  "reserve_up_mw": { "file": "held.csv", "column": "up" }
                }
                """)
            .Read().History;

        Assert.Equal(Enumerable.Range(0, 32).Select(i => SmallCase.Start.ToUnixTimeSeconds() + (900 * i)), history.StartUnixS);
        Assert.Equal([1002, 1004, 1008, double.NaN], history.LoadMw.Take(4));
        Assert.Equal([150, 170, double.NaN], history.WindMw.Take(3));
        Assert.Equal([-112, -337, double.NaN], history.AceMw.Take(3));
        Assert.Equal([.. Enumerable.Repeat(60.0, 16), .. Enumerable.Repeat(61.0, 16)], history.ReserveUpMw);
        Assert.Empty(history.SolarMw);
    }

    [Fact]
    public void An_interval_that_is_mostly_a_gap_has_no_mean()
    {
        folder.Write("history.csv", SmallCase.Series("time,ace_mw", 5, 9, i => i == 4 ? "" : $"{3 * i}"));
        Assert.Equal([3, double.NaN, 21], folder.Read().History.AceMw.Select(mw => Math.Round(mw, 9)));
    }

    [Fact]
    public void Coarse_measurements_are_filled_in_only_on_request()
    {
        folder.Write("history.csv", SmallCase.Series("time,load_mw", 60, 2, i => $"{1000 + (80 * i)}"));
        Assert.Contains("coarser than the A2 interval", Assert.Single(folder.Problems()));
        var source = folder.Set("\"history\": { \"coarse\": \"interpolate\" }").Read();
        Assert.Equal([1000, 1000, 1010, 1030, 1050, 1070, 1080, 1080], source.History.LoadMw);
        Assert.Contains("understates its variation", Assert.Single(source.Warnings));
    }

    [Fact]
    public void Files_that_disagree_where_they_overlap_need_a_rule()
    {
        folder.Write("a.csv", SmallCase.Series("time,ace_mw", 15, 2, _ => "1")).Write("b.csv", SmallCase.Series("time,ace_mw", 15, 3, _ => "2"));
        Assert.StartsWith("b.csv, column ace_mw: overlaps a.csv", Assert.Single(folder.Set("\"history\": { \"files\": \"?.csv\" }").Problems()));
        Assert.Equal([1, 1, 2], folder.Set("\"history\": { \"files\": \"?.csv\", \"duplicates\": \"first\" }").Read().History.AceMw);
        Assert.Equal([2, 2, 2], folder.Set("\"history\": { \"files\": \"?.csv\", \"duplicates\": \"last\" }").Read().History.AceMw);
    }

    [Fact]
    public void A_forecast_joins_exports_of_different_resolutions()
    {
        folder.Write("farm.csv", SmallCase.Series("time,kW", 15, 96, i => $"{40_000 + (1000 * (i % 4))}"))
            .Set("\"forecast\": { \"plants\": { \"W2\": { \"file\": \"farm.csv\", \"column\": \"kW\", \"scale\": 0.001 } } }");
        var period = Grid.Cases.CaseDays.Day(folder.Read(), new LocalDate(2023, 10, 28)).Periods[1];
        Assert.Equal(1001.5, period.LoadMw);
        Assert.Equal([159.5, 41.5, 10], period.PlantAvailableMw.Select(mw => Math.Round(mw, 9)));
    }

    [Theory]
    [InlineData("\"column\": \"lod\"", "x.csv, row 1, column lod: the column is missing; did you mean 'load'?")]
    [InlineData("\"column\": \"load\", \"filter\": { \"area\": \"W\" }", "x.csv: no row passes the filter; 'area' holds 'N'")]
    [InlineData("\"column\": \"load\", \"scael\": 2", "case.json, key history.load_mw.scael: is not a known key; did you mean 'scale'?")]
    [InlineData("\"column\": \"load\", \"time_marks\": \"middle\"", "case.json, key history.load_mw.time_marks: must be one of start, end, not 'middle'")]
    public void A_wrong_mapping_is_explained(string keys, string expected)
    {
        folder.Write("x.csv", SmallCase.Series("time,area,load", 15, 4, _ => "N,1000")).Set($"\"history\": {{ \"load_mw\": {{ \"file\": \"x.csv\", {keys} }} }}");
        Assert.Equal([expected], folder.Problems());
    }
}
