using Headroom.Grid.Cases;
using Headroom.Grid.Psse;
using Headroom.Grid.Starter;
using Headroom.Grid.Tests.Cases;
using Headroom.V1;

namespace Headroom.Grid.Tests.Psse;

public sealed class PsseImportTests : IDisposable
{
    private const string Costs = """
        mpc.gen = [2 0; 1 0; 2 0; 3 0; 3 0];
        mpc.gencost = [2 70 0 2 11 0; 2 80 0 2 22 0; 2 90 0 2 33 0; 2 0 0 2 0 0; 2 0 0 2 0 0];
        mpc.genfuel = {'hydro'; 'coal'; 'ng'; 'hydro'; 'solar'};
        """;

    private readonly SmallCase folder = new SmallCase().WithPsseFiles();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Pumps_become_condensers_and_inverters_plants_and_each_is_listed()
    {
        var warnings = PsseImport.Start(folder["new"], folder["grid.raw"], folder["grid.dyr"], null).Warnings;

        var system = CaseReader.Read(folder["new"]).System;
        Assert.Equal(
            [("1_1", 50, 450, 1, "TGOV1"), ("2_H", 54, 360, 1, "HYGOV"), ("2_G", 75, 300, 1, "GAST"), ("3_P", 0, 0, 0, "NONE")],
            system.Generators.Select(unit => (unit.Id, unit.MinMw, unit.MaxMw, unit.MaxGain, unit.Governor.Model)));
        Assert.Equal([("3_W", PlantKind.Wind, 55)], system.Plants.Select(plant => (plant.Id, plant.Kind, plant.CapacityMw)));
        Assert.Equal(50, system.Frequency.NominalHz);
        Assert.All(["unlimited PT", "synchronous condenser", "pumping", "wind plant"], text => Assert.Contains(warnings, warning => warning.Contains(text)));
        Assert.EndsWith("cost_curve reserve_cost_per_mwh min_gain", File.ReadAllLines(folder["new/generators.csv"])[1]);
    }

    [Fact]
    public void Costs_and_fuels_are_matched_by_bus_and_order()
    {
        PsseImport.Start(folder["new"], folder["grid.raw"], folder["grid.dyr"], folder.Write("costs.m", Costs)["costs.m"]);

        var system = CaseReader.Read(folder["new"]).System;
        Assert.Equal([(80, 22), (70, 11), (90, 33)], system.Generators.Take(3).Select(unit => (unit.StartupCost, unit.CostCurve[^1].CostPerH / unit.MaxMw)));
        Assert.Equal(PlantKind.Solar, system.Plants[0].Kind);
    }

    [Fact]
    public void Costs_of_another_system_are_refused_and_nothing_is_written()
    {
        folder.Write("costs.m", Costs.Replace("[2 0;", "[1 0;"));

        var refusal = Assert.Throws<InputException>(() => PsseImport.Start(folder["new"], folder["grid.raw"], folder["grid.dyr"], folder["costs.m"]));

        Assert.Contains("bus 1 has 2 generators here and 1 in", refusal.Message);
        Assert.False(Path.Exists(folder["new"]));
    }

    [Fact]
    public void Without_dynamics_the_reheat_form_is_assumed()
    {
        var warnings = PsseImport.Start(folder["new"], folder["grid.raw"], null, null).Warnings;

        Assert.All(CaseReader.Read(folder["new"]).System.Generators, unit => Assert.Equal(((Governor)null, 0.05), (unit.Governor, unit.Droop)));
        Assert.Contains(warnings, warning => warning.EndsWith("every unit's inertia and governor are assumed", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("fourbus", 7, 2)]
    [InlineData("ieee14", 5, 0)]
    [InlineData("nordic44", 80, 0)]
    [InlineData("wecc179", 29, 0)]
    [InlineData("wecc240", 109, 37)]
    [InlineData("activsg2000", 435, 22 + 87)]
    [Trait("Speed", "Slow")]
    public void Each_public_system_starts_a_valid_case(string name, int generators, int plants)
    {
        var files = Directory.GetFiles(Needs.SharedData($"data/psse/{name}"));
        var costs = name == "activsg2000" ? Needs.SharedData("cases/activsg2000/network.m") : null;

        PsseImport.Start(folder["new"], files.Single(RawFile.IsNamed), files.Single(CaseFolder.IsDynamics), costs);

        var source = CaseReader.Read(folder["new"]);
        Assert.Equal((generators, plants), (source.System.Generators.Count(unit => unit.Governor is not null), source.System.Plants.Count));
        Assert.Empty(CaseValidator.Validate(source));
    }

    [Fact]
    public void In_a_snapshot_the_loss_of_a_pump_is_a_rise()
    {
        var snapshot = Snapshot.Read(folder["grid.raw"], folder["grid.dyr"]);

        var (survivors, lossMw) = snapshot.Trip("3_p");

        Assert.Equal((true, 20, 4700), (survivors.Rise, lossMw, survivors.StoredEnergyMws));
        Assert.Equal([120, 100, 80, 0, 22.5], survivors.OutputMw);
    }
}
