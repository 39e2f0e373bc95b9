using Headroom.Grid.Series;

namespace Headroom.Grid.Tests.Series;

public class OperatorExportTests
{
    [Theory]
    [InlineData("entsoe_total_load_2017_autumn_dst.csv", "Actual Total Load", "Europe/Berlin", 200, 15, "2017-10-27T22:00", 54574)]
    [InlineData("entsoe_total_load_2017_spring_dst.csv", "Actual Total Load", "Europe/Berlin", 196, 15, "2017-03-24T23:00", 54287)]
    [InlineData("smard_generation_hourly_2022_autumn_dst.csv", "Biomasse", "Europe/Berlin", 200, 60, "2022-10-25T21:00", 4207)]
    [InlineData("elia_ods047_2023_spring_dst.csv", "system imbalance", "Europe/Brussels", 200, 15, "2023-03-25T00:15", -32.878)]
    [InlineData("regelleistung_activation_2019_autumn_dst.csv", "RZSALDO_AFRR_50HERTZ_POS_OP", "Europe/Berlin", 200, 15, "2019-10-26T10:00", 3.429)]
    [InlineData("ercot_Native_Load_2021.xlsx", "ERCOT", "America/Chicago", 8760, 60, "2021-01-01T06:00", 43719.849616)]
    public void A_real_download_gives_evenly_spaced_intervals(string file, string column, string zone, int count, int minutes, string start, double first)
    {
        var reading = SeriesReader.Read(Needs.SharedData($"data/exports/{file}"), column, Export.In(zone));
        var samples = reading.Samples;
        Assert.Equal(Enumerable.Range(0, count).Select(i => samples.StartUnixS[0] + (i * minutes * 60)), samples.StartUnixS);
        Assert.Equal((start, first), (Export.Utc(samples.StartUnixS[0]), samples.Values[0]));
        Assert.DoesNotContain(double.NaN, samples.Values);
        Assert.Empty(reading.Warnings);
    }
}
