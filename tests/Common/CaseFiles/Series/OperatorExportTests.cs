using Headroom.Grid.Series;
using Headroom.Grid.Times;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Grid.Tests.Series;

public class OperatorExportTests
{
    [Theory]
    [InlineData("hour-2a.csv", "wind", "Europe/Warsaw", "2023-10-28T22:00:00Z", 3600, 500, 25)]
    [InlineData("first-words-under-metadata.csv", "System imbalance", "Europe/Prague", "2026-01-13T23:00:00Z", 60, 10.5, 4)]
    [InlineData("compact-time-with-zone.csv", "2", "America/Moncton", "2024-03-14T03:00:00Z", 3600, 500, 4)]
    public void An_export_is_read_as_it_comes(string file, string column, string zone, string start, int stepS, double first, int count)
    {
        var samples = SeriesReader.Read(Needs.SharedData($"faults/{file}"), column, new(new TimeFormat(DateTimeZoneProviders.Tzdb[zone]))).Samples;

        var startS = InstantPattern.General.Parse(start).Value.ToUnixTimeSeconds();
        Assert.Equal(Enumerable.Range(0, count).Select(row => startS + (row * stepS)), samples.StartUnixS);
        Assert.Equal(Enumerable.Range(0, count).Select(row => first + row), samples.Values);
    }
}
