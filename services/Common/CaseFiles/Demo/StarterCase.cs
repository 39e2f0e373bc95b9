using System.Globalization;
using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.Grid.Matpower;
using Headroom.V1;

namespace Headroom.Grid.Demo;

/// <summary>Starts a case folder from a MATPOWER file's own network, generators and costs.</summary>
public static class StarterCase
{
    private const int ForecastDays = 7;

    /// <returns>Warnings about what was left out or changed.</returns>
    /// <exception cref="InputException">The file cannot be used, or the folder already holds a case.</exception>
    public static IReadOnlyList<string> Write(string folder, string matpowerFile)
    {
        var findings = new Findings();
        var file = findings.Attempt(matpowerFile, () => MatpowerParser.Read(matpowerFile, matpowerFile, findings));
        findings.ThrowIfAny();
        var builder = new NetworkBuilder(file!, findings);
        var network = builder.Build();
        findings.ThrowIfAny();
        var units = new FleetImport(file!, network!, builder.LeftOut, findings).Units();
        findings.ThrowIfAny();

        var generators = units.FindAll(unit => unit.Kind == PlantKind.Unspecified);
        var plants = units.FindAll(unit => unit.Kind != PlantKind.Unspecified);
        var figures = FleetColumns.Generators.Required.Skip(1).ToList();
        object[] Row(ImportedUnit unit) =>
            [unit.Id, unit.Bus, .. figures.Select(column => (object)unit.Figures[column]), "", "", string.Join(' ', unit.Assumed)];
        NewFiles.Write(folder, new Dictionary<string, byte[]>
        {
            ["case.json"] = EmbeddedFiles.Read("starter.json"),
            ["case.schema.json"] = EmbeddedFiles.Read("case.schema.json"),
            ["network.m"] = File.ReadAllBytes(matpowerFile),
            ["generators.csv"] = CsvText.Of(["id", "bus", .. figures, "initial_h", "initial_mw", "assumed"], generators.Select(Row)),
            ["cost_curves.csv"] = CsvText.Of(FleetColumns.CostCurves.All, generators.SelectMany(
                unit => unit.CostCurve.Select(object[] (point) => [unit.Id, point.Mw, point.CostPerH]))),
            ["flexible.csv"] = CsvText.Of(FleetColumns.Flexible.AtBuses().Required, []),
            ["renewables.csv"] = CsvText.Of(
                ["id", "bus", "kind", "capacity_mw"],
                plants.Select(object[] (plant) => [plant.Id, plant.Bus, Choices.Name(plant.Kind), plant.MaxMw])),
            ["forecast.csv"] = Forecast(builder.LoadMw, plants),
        });
        return findings.Warnings;
    }

    private static byte[] Forecast(double peakMw, List<ImportedUnit> plants)
    {
        double Output(PlantKind kind) => Math.Round(plants.Where(plant => plant.Kind == kind).Sum(plant => plant.OutputMw), 3);
        var hours = Enumerable.Range(0, ForecastDays * 24).Select(hour => DemoCase.Date.AtMidnight().PlusHours(hour));
        return CsvText.Of(["time", "load_mw", "wind_mw", "solar_mw"], hours.Select(object[] (time) =>
        [
            time.ToString("uuuu-MM-dd'T'HH:mm", CultureInfo.InvariantCulture),
            Math.Round(peakMw * SimulatedArea.LoadShape(time), 3),
            Output(PlantKind.Wind),
            Output(PlantKind.Solar),
        ]));
    }
}
