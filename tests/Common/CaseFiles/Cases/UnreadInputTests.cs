namespace Headroom.Grid.Tests.Cases;

/// <summary>Tables as people write them: nothing in them may be misread, or dropped, in silence.</summary>
public sealed class UnreadInputTests : IDisposable
{
    private readonly SmallCase folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("start,end", 4)]
    [InlineData("Start time,End time", 4)]
    [InlineData("Start (UTC),End (UTC)", 6)]
    [InlineData("start_utc,end_utc", 6)]
    [InlineData("Start (UTC),End", 6)]
    [InlineData("Start [Europe/London],End [Europe/London]", 5)]
    public void An_outage_is_read_in_the_zone_that_its_heading_names(string headings, int hoursAfterMidnight)
    {
        var outage = folder.Write("outages.csv", $"generator,{headings}\nB,2023-10-28 04:00,2023-10-28 08:00").Read().Outages.Single();

        var startS = SmallCase.Start.ToUnixTimeSeconds() + (3600 * hoursAfterMidnight);
        Assert.Equal((startS, startS + (4 * 3600)), (outage.Start.Seconds, outage.End.Seconds));
    }

    [Theory]
    [InlineData("9999-12-31 23:59")]
    [InlineData("9999-12-31T23:59:59.999Z")]
    [InlineData("31.12.9999")]
    [InlineData("12/31/9999 11:59 PM")]
    [InlineData("31-Dec-2999")]
    [InlineData("99991231")]
    [InlineData("2958465")]
    public void The_last_day_that_a_database_knows_means_until_further_notice(string end) =>
        Assert.Null(folder.Write("outages.csv", $"generator,start,end\nB,2023-10-28 04:00,{end}").Read().Outages.Single().End);

    [Theory]
    [InlineData("outages.csv", "generator,start,end,Available capacity (MW)\nB,2023-10-28 04:00,,100", "'Available capacity (MW)'; did you mean 'available_mw'?")]
    [InlineData("outages.csv", "generator,start,end,Zone\nB,2023-10-28 04:00,,UTC", "nothing is read from 'Zone'")]
    [InlineData("Outage plan 2023.csv", "unit,from,to\nB,2023-10-28 04:00,", "only 'outages.csv' is")]
    [InlineData("outages.ods", "", "save it as 'outages.csv'")]
    [InlineData("batteries.csv", "id,min_mw,max_mw\nS,-5,5", "although it has the columns")]
    public void What_looks_meant_for_the_case_and_is_not_read_is_named(string file, string text, string expected) =>
        Assert.Contains(expected, Assert.Single(folder.Write(file, text).Read().Warnings));

    [Fact]
    public void A_column_of_the_forecast_that_is_not_read_is_named()
    {
        folder.Write("forecast.csv", SmallCase.Series("time,load_mw,wind_mw,solar_mw,exports", 60, 49, _ => "1000,200,10,50"));

        Assert.Contains("nothing is read from 'exports'", Assert.Single(folder.Read().Warnings));
    }

    [Theory]
    [InlineData("Large Units")]
    [InlineData("large\u00A0units")]
    [InlineData("ｌarge units")]
    public void A_group_is_not_split_by_an_id_that_looks_alike(string id) =>
        Assert.StartsWith("groups.csv, row 3, column id", Assert.Single(folder.Write("groups.csv", $"id,resource\nlarge units,Süd\n{id},B").Problems()));

    [Fact]
    public void Notes_for_people_pass_without_a_warning()
    {
        folder.Write("outages.csv", "generator,start,end,Comment,_ticket\nB,2023-10-28 04:00,,boiler,17").Write("_old outages.csv", "generator,start,end").Write("rain.csv", "day,mm\n1,2");

        Assert.Empty(folder.Read().Warnings);
    }

    [Fact]
    public void A_negative_offer_is_cut_to_the_range_along_its_own_slope()
    {
        var curve = folder.Replace("cost_curves.csv", "B,50,1500\nB,200,6500", "B,0,0\nB,400,-6000").Read().System.Generators[1].CostCurve;

        Assert.Equal([-750, -3000], curve.Select(point => point.CostPerH));
    }
}
