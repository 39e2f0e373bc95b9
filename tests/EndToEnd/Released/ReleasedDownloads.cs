using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using Sylvan.Data.Csv;

namespace Headroom.EndToEnd.Tests.Released;

/// <summary>Compares a run's files with those that the release gave. Columns, rows and keys may be added, and sentences reworded.</summary>
internal static class ReleasedDownloads
{
    public static void AssertWhole(string releasedFolder, ZipArchive archive)
    {
        Assert.Contains("</html>", Read(archive, "report.html"));
        foreach (var file in Directory.GetFiles(releasedFolder))
        {
            var (then, now) = (File.ReadAllText(file), Read(archive, Path.GetFileName(file)));
            if (Path.GetExtension(file) == ".csv")
            {
                var width = Rows(then)[0].Count;
                Assert.Empty(Facts(then, width).Except(Facts(now, width)));
            }
            else
            {
                AssertKept(JsonNode.Parse(then), JsonNode.Parse(now));
            }
        }
    }

    public static void AssertKept(JsonNode then, JsonNode now)
    {
        Assert.True(then is null || then.GetValueKind() == now?.GetValueKind(), $"{then?.GetPath()} has gone or changed its kind.");
        switch (then)
        {
            case JsonObject keys:
                Assert.Empty(keys.Select(key => key.Key).Except(now.AsObject().Select(key => key.Key)));
                keys.ToList().ForEach(key => AssertKept(key.Value, now[key.Key]));
                break;
            case JsonArray items:
                Assert.True(now.AsArray().Count >= items.Count, $"{then.GetPath()} has lost items.");
                items.Zip(now.AsArray()).ToList().ForEach(pair => AssertKept(pair.First, pair.Second));
                break;
            case JsonValue when then.GetValueKind() != JsonValueKind.String || !IsSentence((string)then):
                Assert.True(JsonNode.DeepEquals(then, now), $"{then.GetPath()} was {then}, and is {now}.");
                break;
        }
    }

    private static IEnumerable<string> Facts(string table, int width) =>
        Rows(table).Select(row => string.Join(',', row.Take(width).Select(cell => IsSentence(cell) ? "(sentence)" : cell)));

    private static List<List<string>> Rows(string table)
    {
        using var reader = CsvDataReader.Create(
            new StringReader(table), new() { HasHeaders = false, Delimiter = ',', Culture = CultureInfo.InvariantCulture });
        var rows = new List<List<string>>();
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.RowFieldCount).Select(reader.GetString)]);
        }

        return rows;
    }

    private static bool IsSentence(string text) => text.Count(letter => letter == ' ') > 2;

    private static string Read(ZipArchive archive, string name)
    {
        using var text = new StreamReader(Assert.Single(archive.Entries, entry => entry.Name == name).Open());
        return text.ReadToEnd();
    }
}
