using System.Text;
using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.Grid.Matpower;
using Headroom.V1;
using NodaTime;

namespace Headroom.Grid.Demo;

/// <summary>The built-in case: the paper's fleet on an invented network, with a simulated history and forecast.</summary>
public static class DemoCase
{
    private const string OwnNetworkNote = "The network is invented.";
    private static readonly Lazy<Case> Cached = new(ReadThroughFolder);

    /// <summary>The day that the demo plans. The forecast runs on for six more days.</summary>
    public static LocalDate Date { get; } = new(2025, 5, 13);

    internal static DateTimeZone Zone => DateTimeZoneProviders.Tzdb["Europe/Brussels"];

    public static Case Read() => Cached.Value.Clone();

    /// <param name="folder">Where to write. No file in it is overwritten.</param>
    /// <param name="networkFile">A MATPOWER file that has the fleet's buses, to use in place of the invented network.</param>
    /// <exception cref="InputException">The folder already holds a case, or the network does not fit the fleet.</exception>
    public static void Write(string folder, string? networkFile = null)
    {
        var files = Files();
        if (networkFile is not null)
        {
            CheckFits(networkFile);
            files["network.m"] = File.ReadAllBytes(networkFile);
            var settings = Encoding.UTF8.GetString(files["case.json"]);
            files["case.json"] = Encoding.UTF8.GetBytes(settings.Replace($",\n    \"{OwnNetworkNote}\"", "", StringComparison.Ordinal));
        }

        NewFiles.Write(folder, files);
    }

    private static Dictionary<string, byte[]> Files()
    {
        string[] names =
            ["case.json", "case.schema.json", "network.m", "generators.csv", "cost_curves.csv", "flexible.csv", "renewables.csv"];
        var files = names.ToDictionary(name => name, name => EmbeddedFiles.Read(name));
        var area = new SimulatedArea(Zone, Date.PlusDays(-90), Date.PlusDays(7));
        files["forecast.csv"] = area.ForecastCsv();
        files["history.csv"] = area.HistoryCsv();
        return files;
    }

    private static void CheckFits(string networkFile)
    {
        var findings = new Findings();
        var network = findings.Attempt(
            networkFile, () => new NetworkBuilder(MatpowerParser.Read(networkFile, networkFile, findings), findings).Build());
        findings.ThrowIfAny();
        var lacking = Cached.Value.System.Network.Buses.Select(bus => bus.Number).Except(network!.Buses.Select(bus => bus.Number)).ToList();
        if (lacking.Count > 0)
        {
            throw new InputException(
                networkFile,
                $"lacks buses that the demo's fleet stands on ({Wording.List(lacking.Select(bus => $"{bus}"))}); "
                + "--network takes the IEEE 118-bus file, and --from starts a case from any other");
        }
    }

    // The demo takes the same path as any user's case.
    private static Case ReadThroughFolder()
    {
        var folder = Directory.CreateTempSubdirectory("headroom-demo-");
        try
        {
            Write(folder.FullName);
            return CaseReader.Read(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
