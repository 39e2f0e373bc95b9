using System.Text.Json.Nodes;
using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Writing;

/// <summary>Writes a case as a folder that reads back to the same case, but for its warnings and the names of its files.</summary>
internal static class CaseWriter
{
    private const string NetworkFile = "network.m";
    private const string SchemaFile = "case.schema.json";

    /// <param name="assumed">By a resource's id: its columns whose figures are assumed.</param>
    /// <returns>The content of each file, by its name.</returns>
    public static Dictionary<string, byte[]> Files(Case source, ILookup<string, string>? assumed = null)
    {
        var files = FleetTables.Of(source, assumed).ToDictionary();
        var settings = SettingsJson.Of(source);
        settings.Insert(0, "$schema", SchemaFile);
        files[SchemaFile] = EmbeddedFiles.Read(SchemaFile);
        if (source.System.Network is { } network)
        {
            settings["network"] = NetworkFile;
            files[NetworkFile] = MatpowerText.Of(network);
        }

        var series = new SeriesTables(source);
        files["forecast.csv"] = series.Forecast();
        if (series.PlantHeadings() is { Count: > 0 } headings)
        {
            settings["forecast"] = new JsonObject { ["plants"] = headings };
        }

        if (source.History is { StartUnixS.Count: > 0 })
        {
            files["history.csv"] = series.History();
        }

        // The new files hold what was put right, so reading them would no longer say that it was.
        if (source.Warnings.Count > 0)
        {
            settings["_warnings_of_the_original_files"] = SettingsJson.Texts(source.Warnings);
        }

        files["case.json"] = JsonFile.Bytes(settings);
        return files;
    }
}
