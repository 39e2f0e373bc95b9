using Headroom.Grid.Series;
using Headroom.Grid.Times;

namespace Headroom.Grid.Tests.Series;

internal static class Export
{
    public static SeriesFormat In(string zone, TimeMarks? marks = null) => new(new TimeFormat(Zones.Find(zone)!) { Marks = marks });

    /// <summary>Reads a column of a file with these lines.</summary>
    public static SeriesReading Read(IEnumerable<string> lines, SeriesFormat format, int? intervalMinutes = null, string column = "v")
    {
        using var folder = new TempFolder();
        File.WriteAllLines(folder["export.csv"], lines);
        return SeriesReader.Read(folder["export.csv"], column, format, intervalMinutes);
    }

    public static void AssertSeries(string startUtc, int minutes, IEnumerable<double> values, SeriesReading reading)
    {
        var samples = reading.Samples;
        Assert.Equal(values, samples.Values);
        Assert.Equal(startUtc, Utc(samples.StartUnixS[0]));
        Assert.Equal(samples.Values.Select((_, i) => samples.StartUnixS[0] + (60L * minutes * i)), samples.StartUnixS);
    }

    public static string Utc(long unixS) => $"{DateTime.UnixEpoch.AddSeconds(unixS):s}"[..^3];
}
