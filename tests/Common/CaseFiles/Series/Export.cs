using Headroom.Grid.Series;
using Headroom.Grid.Times;

namespace Headroom.Grid.Tests.Series;

internal static class Export
{
    public static SeriesFormat In(string zone, TimeMarks? marks = null) => new(new TimeFormat(Zones.Find(zone)!) { Marks = marks });

    /// <summary>Reads the column "v" of a file with these lines.</summary>
    public static SeriesReading Read(IEnumerable<string> lines, SeriesFormat format, int? intervalMinutes = null)
    {
        using var folder = new TempFolder();
        File.WriteAllLines(folder["export.csv"], lines);
        return SeriesReader.Read(folder["export.csv"], "v", format, intervalMinutes);
    }

    public static string Utc(long unixS) => $"{DateTime.UnixEpoch.AddSeconds(unixS):s}"[..^3];
}
