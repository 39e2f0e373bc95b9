using Headroom.Grid.Input;
using Headroom.Grid.Matpower;
using Headroom.Grid.Psse;
using Headroom.Grid.Quality;
using Headroom.Grid.Rules;
using Headroom.Grid.Series;
using Headroom.Grid.Times;
using Headroom.V1;
using NodaTime;

namespace Headroom.Grid.Cases;

/// <param name="Series">The state of each series of the forecast and the history.</param>
/// <param name="Inferences">How the files' forms were understood.</param>
public sealed record CaseInspection(Case Case, IReadOnlyList<SeriesQuality> Series, IReadOnlyList<string> Inferences);

/// <summary>Reads a case folder, as docs/case-format.md describes it.</summary>
public static class CaseReader
{
    private const string SettingsFile = "case.json";

    /// <param name="folder">Holds case.json.</param>
    /// <param name="confined">Refuse any file outside the folder, as when someone else has supplied it.</param>
    /// <exception cref="InputException">Lists every problem found.</exception>
    public static Case Read(string folder, bool confined = false) => Inspect(folder, confined).Case;

    /// <summary>Reads the case, and says how it was read and what state its series are in.</summary>
    /// <inheritdoc cref="Read"/>
    public static CaseInspection Inspect(string folder, bool confined = false) => Inspect(folder, confined, onRead: _ => { });

    /// <summary>The case's time zone, from case.json alone.</summary>
    /// <exception cref="InputException">case.json does not state one.</exception>
    public static DateTimeZone TimeZone(string folder)
    {
        var findings = new Findings();
        var json = Settings(Open(folder, confined: false), findings);
        var zone = json?.Require("time_zone") == true ? SourceSettings.Zone(json) : null;
        findings.ThrowIfAny();
        return zone!;
    }

    /// <param name="onRead">Is shown case.json once all its keys have been asked for.</param>
    internal static CaseInspection Inspect(string path, bool confined, Action<JsonSection> onRead)
    {
        var findings = new Findings();
        var folder = Open(path, confined);
        var origins = new Origins(findings, SettingsFile, fromFiles: true);
        var json = Settings(folder, findings);
        var @case = json is null
            ? new Case { TimeZone = "UTC", PeriodMinutes = 60, System = new PowerSystem() }
            : CaseSettings.Read(json, origins);
        @case.Name = @case.Name.Length > 0 ? @case.Name : new DirectoryInfo(path).Name;
        CaseRules.CheckSettings(@case, origins);

        var zone = DateTimeZoneProviders.Tzdb[@case.TimeZone];
        var defaults = new SourceSettings(new SeriesFormat(new TimeFormat(zone))).WithForm(json?.Section("defaults"));
        var network = json is null ? null : ReadNetwork(@case.System, folder, json, findings);
        var fleet = new FleetReader(folder, json, defaults, origins, findings);
        fleet.ReadInto(@case, network?.Psse?.Raw);
        network?.Psse?.WarnOfWhatIsNotIn(@case.System, findings);
        new SystemRules(@case.System, origins, network?.LeftOut).Check(hasDynamics: true);

        // Without case.json, neither the zone of the series nor where they are is known.
        var series = new List<CaseSeries>();
        if (json is not null)
        {
            SeriesSet Set(string stem) => new(stem, folder, json, defaults, findings);
            var plants = fleet.KnowsPlants ? @case.System.Plants : null;
            @case.Forecast = new ForecastReader(Set("forecast"), plants, new FigureColumns(@case.System, origins, findings), zone, findings).Read(series);
            @case.History = new HistoryReader(Set("history"), @case.SecondaryReserve, zone, findings).Read(series);
            json.RefuseUnknownKeys();
            onRead(json);
            if (fleet.LacksPlantsTable
                && series.Exists(one => one is { Set: "forecast", Name: not "load_mw" } && one.Samples.Values.Any(mw => mw > 0)))
            {
                findings.Add(ForecastReader.MissingPlants(folder, series));
            }
        }

        findings.ThrowIfAny();
        StrayFiles.WarnOf(folder, json, findings);
        var quality = QualitySurvey.Of(@case, series);
        @case.Warnings.AddRange(findings.Warnings);
        @case.Warnings.AddRange(quality.SelectMany(one => one.Doubts.Select(doubt => $"{one.Files}, column {one.Name}: {doubt}")));
        return new CaseInspection(@case, quality, findings.Inferences);
    }

    private static CaseFolder Open(string path, bool confined)
    {
        if (!Directory.Exists(path))
        {
            throw new InputException(
                path, File.Exists(path) ? "is a file; name the folder that holds case.json" : "there is no such folder");
        }

        return new CaseFolder(Path.GetFullPath(path), confined);
    }

    private static JsonSection? Settings(CaseFolder folder, Findings findings) =>
        findings.Attempt(SettingsFile, () => JsonFile.Read(folder.Named(SettingsFile).Path, SettingsFile, Limits.SettingsBytes, findings));

    private static NetworkFile? ReadNetwork(PowerSystem system, CaseFolder folder, JsonSection json, Findings findings)
    {
        var name = json.OptionalText("network");
        var lineOutageFactor = CaseSettings.RatingFactor(json, "line_outage_rating_factor", hasNetwork: name is not null);
        var generatorOutageFactor = CaseSettings.RatingFactor(json, "generator_outage_rating_factor", hasNetwork: name is not null);
        var area = json.OptionalText("area");
        if (area is not null && (name is null || !RawFile.IsNamed(name)))
        {
            json.Problem("area", "needs a 'network' that is a PSS/E .raw file");
        }

        var file = name is null ? null : findings.Attempt(name, () => ReadNetworkFile(folder.Named(name), area, findings));
        system.Network = file?.Network;
        if (system.Network is not null && lineOutageFactor is not null)
        {
            system.Network.OutageRatingFactor = lineOutageFactor.Value;
        }

        if (system.Network is not null && generatorOutageFactor is not null)
        {
            system.Network.GeneratorOutageRatingFactor = generatorOutageFactor.Value;
        }

        return file;
    }

    private static NetworkFile? ReadNetworkFile(CaseFile file, string? area, Findings findings)
    {
        if (RawFile.IsNamed(file.Name))
        {
            var grid = RawNetwork.Read(file.Path, file.Name, findings, (area, "'area' in case.json"));
            if (grid is { OtherAreas.Count: > 0 } && area is null)
            {
                findings.Problem(SettingsFile, 0, "area", $"is needed, since {file.Name} has several synchronous areas; give a bus of the one to plan, such as {grid.Network.Buses[0].Number}");
            }

            return grid is null ? null : new NetworkFile(grid.Network, grid.LeftOut, grid);
        }

        var builder = new NetworkBuilder(MatpowerParser.Read(file.Path, file.Name, findings), findings);
        return new NetworkFile(builder.Build(), builder.LeftOut, Psse: null);
    }

    /// <param name="LeftOut">The buses that the file has but the network does not.</param>
    private sealed record NetworkFile(Network? Network, HashSet<int> LeftOut, RawNetwork? Psse);
}
