using System.Globalization;
using System.Text.Json.Nodes;
using Headroom.Grid.Cases;
using Headroom.Grid.Demo;
using Headroom.Grid.Imports;
using Headroom.Grid.Input;
using Headroom.Grid.Resources;
using Headroom.Grid.Writing;
using Headroom.V1;

namespace Headroom.Grid.Starter;

/// <summary>The content of each file of a starter case.</summary>
internal static class StarterFiles
{
    public static Dictionary<string, byte[]> Of(StarterGrid grid, FirstRun firstRun)
    {
        var generators = grid.Units.Where(unit => unit.Kind == PlantKind.Unspecified).Concat(firstRun.Support.Standby).ToList();
        var plants = grid.Units.Where(unit => unit.Kind != PlantKind.Unspecified).ToList();
        return new Dictionary<string, byte[]>(grid.Files)
        {
            ["case.json"] = Settings(grid, firstRun),
            ["case.schema.json"] = EmbeddedFiles.Read("case.schema.json"),
            ["generators.csv"] = Generators(generators),
            ["cost_curves.csv"] = CsvText.Of(FleetColumns.CostCurves.All, generators.SelectMany(
                unit => unit.CostCurve.Select(object[] (point) => [unit.Id, point.Mw, point.CostPerH]))),
            ["flexible.csv"] = Flexible(firstRun.Support.FastReserve),
            ["renewables.csv"] = CsvText.Of(
                ["id", "bus", "kind", "capacity_mw"],
                plants.Select(object[] (plant) => [plant.Id, plant.Bus, Choices.Name(plant.Kind), plant.MaxMw])),
            ["forecast.csv"] = Forecast(firstRun.Load, plants),
        };
    }

    private static byte[] Settings(StarterGrid grid, FirstRun firstRun)
    {
        var json = JsonNode.Parse(EmbeddedFiles.Read("starter.json"))!;
        json["network"] = grid.NetworkFile;
        json["generator_outage_rating_factor"] = firstRun.Limits.RatingFactor;
        json["frequency"] = SettingsJson.Frequency(firstRun.Limits.AsFrequencyLimits(grid.NominalHz));
        foreach (var (key, value) in grid.Settings)
        {
            json[key] = value;
        }

        string[] notes =
        [
            "The time zone, A2 standard and operating reserve in case.json are assumed.",
            $"The generators' figures named in the 'assumed' column of generators.csv are assumed; the rest are the {grid.Format} file's.",
            .. firstRun.Describe(grid),
            .. grid.DataNotes,
        ];
        json["data_notes"] = new JsonArray([.. notes.Select(note => JsonValue.Create(note))]);
        return JsonFile.Bytes(json);
    }

    private static byte[] Generators(List<ImportedUnit> units)
    {
        string[] usual = [.. FleetColumns.Of(ResourceKinds.Generators).Required.Skip(1), "initial_h", "initial_mw"];
        var figures = usual.Union(units.SelectMany(unit => unit.Figures.Keys)).ToList();
        static object Cell(ImportedUnit unit, string column) => unit.Figures.TryGetValue(column, out var value) ? value : "";
        return CsvText.Of(["id", "bus", .. figures, FleetColumns.Assumed], units.Select(object[] (unit) =>
            [unit.Id, unit.Bus, .. figures.Select(column => Cell(unit, column)), string.Join(' ', unit.Assumed)]));
    }

    private static byte[] Flexible(IEnumerable<FlexibleResource> resources) => CsvText.Of(
        ["id", "min_mw", "max_mw", "base_mw", "reserve_cost_per_mwh", "droop", "min_gain", "max_gain", "converter_s", "bus"],
        resources.Select(object[] (one) =>
        [
            one.Id, one.MinMw, one.MaxMw, one.BaseMw, one.ReserveCostPerMwh, one.Droop, one.MinGain, one.MaxGain, one.ConverterS, one.Bus,
        ]));

    private static byte[] Forecast(SimulatedLoad load, List<ImportedUnit> plants)
    {
        double Output(PlantKind kind) => Math.Round(plants.Where(plant => plant.Kind == kind).Sum(plant => plant.OutputMw), 3);
        return CsvText.Of(["time", "load_mw", "wind_mw", "solar_mw"], SimulatedLoad.Hours.Select(object[] (time) =>
        [
            time.ToString("uuuu-MM-dd'T'HH:mm", CultureInfo.InvariantCulture),
            load.At(time),
            Output(PlantKind.Wind),
            Output(PlantKind.Solar),
        ]));
    }
}
