using Headroom.Grid.Series;
using Headroom.Grid.Times;
using Headroom.V1;

namespace Headroom.Grid.Tests.Series;

public class TimeFormTests
{
    [Theory]
    [InlineData("2023-05-20T14:30:00.000+02:00")]
    [InlineData("2023-05-20 12:30Z")]
    [InlineData("2023-05-20T07:30-05")]
    [InlineData("20230520T180000+0530")]
    [InlineData("202305201430")]
    [InlineData("2023/5/20 14:29:59.999")]
    [InlineData("20.5.2023 14.30")]
    [InlineData("20.05.23, 14:30 Uhr")]
    [InlineData("20/05/2023 - 14h30")]
    [InlineData("5/20/2023 2:30:00 PM")]
    [InlineData("5/20/2023 8:30 a.m. EDT")]
    [InlineData("20MAY2023:14:30:00")]
    [InlineData("20-May-23 14:30 CEST")]
    [InlineData("Saturday, May 20th, 2023 at 2:30pm")]
    [InlineData("Sat, 20 May 2023 12:30:00 GMT")]
    [InlineData("20. Mai 2023 14:30 MESZ")]
    [InlineData("2023年5月20日 14:30")]
    [InlineData("2023-05-20 21:30 Asia/Tokyo")]
    [InlineData("2023-05-20T14:30+02:00[Europe/Berlin]")]
    [InlineData("2023-05-20 13:30 UTC+1")]
    [InlineData("2023-05-20 14:30 – 14:45")]
    [InlineData("2023-05-20T12:30Z/2023-05-20T12:45Z")]
    [InlineData("20.05.2023 14:30 - 20.05.2023 14:45 (CET/CEST)")]
    [InlineData("20/05/2023 12:30:00 - 20/05/2023 12:45:00 (UTC)")]
    [InlineData("1684585800")]
    [InlineData("1684585800000")]
    [InlineData("45066.6041666667")]
    public void One_instant_is_written_in_many_ways(string text) =>
        Assert.Equal("2023-05-20T12:30", Export.Utc(Export.Read(["time;v", $"{text};1"], Export.In("Europe/Berlin")).Samples.StartUnixS.Single()));

    [Theory]
    [InlineData("Time (UTC)", "Europe/Berlin", "14:00")]
    [InlineData("datetime_beginning_utc", "Europe/Berlin", "14:00")]
    [InlineData("Start time UTC+03:00", "Europe/Berlin", "11:00")]
    [InlineData("Time (CET)", "Europe/Lisbon", "12:00")]
    [InlineData("Time (CET)", "UTC+01:00", "13:00")]
    [InlineData("Time (CST)", "Asia/Shanghai", "06:00")]
    [InlineData("Time converted to UTC", "Europe/Berlin", "14:00")]
    [InlineData("Dutch time", "W. Europe Standard Time", "12:00")]
    public void A_heading_can_state_the_zone(string heading, string zone, string expected) =>
        Assert.Equal($"2023-05-20T{expected}", Export.Utc(Export.Read([$"{heading},v", "2023-05-20 14:00,1"], Export.In(zone)).Samples.StartUnixS[0]));

    [Theory]
    [InlineData("01/02/2023 00:00,1|01/02/2023 01:00,2", "row 2, column time: '01/02/2023 00:00' is ambiguous.*'date_order' .* day_first or month_first")]
    [InlineData("01/02/2023,1|02/02/2023,2|03/02/2023,3", "is ambiguous")]
    [InlineData("13/02/2023 00:00,1|02/14/2023 00:00,2|14/02/2023 00:00,2", "row 3, column time: '02/14/2023 00:00' is not a date")]
    [InlineData("2023-03-26 01:30,1|2023-03-26 02:30,2", "row 3, column time: .* does not exist in Europe/Berlin.*'time_zone'")]
    [InlineData("2023-07-01 01:00 CET,1", "names CET, which was not in force")]
    [InlineData("2023-01-01 24:00,1|2023-01-02 01:00,1", "'time_marks'")]
    [InlineData("2023-01-01 00:00,1|,2|2023-01-01 02:00,3", "row 3, column time: needs a time")]
    [InlineData("2023-01-01 00:00,1|2023-01-01 01:00,2|2023-01-0", "row 4, column time: '2023-01-0' is not a date")]
    [InlineData("2023-10-29 02:00,1|2023-10-29 02:00,2|2023-10-29 02:00,3", "does not show which pass")]
    [InlineData("2023-01-01 00:00,1.5|2023-01-01 01:00,\"2,5\"", "row 3, column v: '2,5' does not fit the decimal point")]
    [InlineData("2023-01-01 00:00,1|2023-01-01 01:00;2|2023-01-01 02:00,3", "row 3, column time: '2023-01-01 01:00;2' is not a date")]
    [InlineData("yesterday,1", "column time: 'yesterday' is not a date")]
    public void What_cannot_be_known_is_refused_with_its_cause(string rows, string expected) =>
        Assert.Matches(expected, Assert.Throws<InputException>(() => Export.Read(["time,v", .. rows.Split('|')], Export.In("Europe/Berlin"))).Message);

    [Theory]
    [InlineData("2023-10-29 01:00,1|2023-10-29 02:00,2|2023-10-29 03:00,3", "has it once")]
    [InlineData("2023-01-01 12:00,1|2023-01-02 00:00,2", "if times mark the ends")]
    [InlineData("2023-01-01 00:00,1|2023-01-01 01:00,-9999", "-9999 is taken to mean a missing value")]
    [InlineData("2023-01-01 00:00,1|2023-01-01 01:00,2|Total,3", "taken for a total")]
    public void What_is_likely_but_not_certain_gets_a_warning(string rows, string expected) =>
        Assert.Contains(expected, Assert.Single(Export.Read(["time,v", .. rows.Split('|')], Export.In("Europe/Berlin")).Warnings));

    [Fact]
    public void The_order_of_a_date_can_be_stated_or_follow_from_unbroken_days()
    {
        var lines = Enumerable.Range(0, 48).Select(hour => $"01/0{2 + (hour / 24)}/2023 {hour % 24}:00,1").Prepend("time,v").ToList();
        var inferred = Export.Read(lines, Export.In("UTC"));
        Assert.Equal("2023-01-02T00:00", Export.Utc(inferred.Samples.StartUnixS[0]));
        Assert.Contains("month first", Assert.Single(inferred.Warnings));
        var stated = new SeriesFormat(Export.In("UTC").Time with { DateOrder = DateOrder.DayFirst });
        Assert.Equal("2023-02-01T00:00", Export.Utc(Export.Read(lines, stated).Samples.StartUnixS[0]));
    }

    [Fact]
    public void Stacked_series_are_refused_chosen_or_summed()
    {
        string[] lines = ["time,area,v", "2023-01-01 00:00,N,1", "2023-01-01 00:00,S,2", "2023-01-01 01:00,N,3", "2023-01-01 01:00,S,4", "2023-01-01 02:00,S,5"];
        var format = Export.In("UTC");
        Assert.Contains("'filter'", Assert.Throws<InputException>(() => Export.Read(lines, format)).Message);
        Assert.Equal([2, 4, 5], Export.Read(lines, format with { Filter = new Dictionary<string, IReadOnlyList<string>> { ["Area"] = ["s"] } }).Samples.Values);
        Assert.Equal([3, 7, double.NaN], Export.Read(lines, format with { Duplicates = DuplicateRule.Sum }).Samples.Values);
    }

    [Fact]
    public void Energy_is_not_passed_off_as_power() => Assert.Contains(
        "set 'scale' (--scale) to 4", Export.Read(["time,v [MWh]", "2023-01-01 00:00,1", "2023-01-01 00:15,2"], Export.In("UTC")).Warnings.Single());

    [Fact]
    public void Ends_of_intervals_that_change_length_are_refused()
    {
        var minutes = Enumerable.Range(0, 40).Select(i => 30 * i).Concat(Enumerable.Range(0, 20).Select(i => 1200 + (5 * i)));
        var lines = minutes.Select(minute => $"{new DateTime(2021, 9, 30).AddMinutes(minute):s},1").Prepend("time,v");
        Assert.Contains("their length changes", Assert.Throws<InputException>(() => Export.Read(lines, Export.In("UTC", TimeMarks.End))).Message);
    }
}
