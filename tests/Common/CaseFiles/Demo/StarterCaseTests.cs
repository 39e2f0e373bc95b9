using Headroom.Grid.Cases;
using Headroom.Grid.Demo;
using Headroom.Grid.Resources;
using Headroom.Grid.Tests.Cases;
using Headroom.V1;

namespace Headroom.Grid.Tests.Demo;

public sealed class StarterCaseTests : IDisposable
{
    internal const string Grid = SmallCase.Network + """

        mpc.gen = [
          1 50 0 0 0 1 100 1 100 20;
          1 50 0 0 0 1 100 1 80 0;
          2 0 0 0 0 1 100 1 0 0;
          2 0 0 0 0 1 100 0 70 0;
          3 15 0 0 0 1 100 1 40 0;
          3 0 0 0 0 1 100 1 60 0;
        ];
        mpc.gencost = [
          2 300 0 3 0.1 10 5 999 999 999;
          1 0 0 2 10 200 50 1000 0 0;
          2 0 0 0 0 0 0 0 0 0;
          2 0 0 0 0 0 0 0 0 0;
          2 0 0 1 0 0 0 0 0 0;
          2 0 0 2 30 7 999 999 999 999;
        ];
        mpc.genfuel = { 'coal'; 'ng'; 'syncgen'; 'ng'; 'wind'; 'ng' };
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Costs_are_the_stated_terms_and_the_rest_is_marked_as_assumed()
    {
        var warnings = Write(Grid);
        var source = CaseReader.Read(folder["case"]);
        var units = source.System.Generators;
        Assert.Equal(["G1", "G1_2", "G3_2"], units.Select(unit => unit.Id));
        Assert.Equal([(20, 245), (40, 565), (60, 965), (80, 1445), (100, 2005)], units[0].CostCurve.Select(point => (point.Mw, point.CostPerH)));
        Assert.Equal([(0, 0), (10, 200), (50, 1000), (80, 1600)], units[1].CostCurve.Select(point => (point.Mw, point.CostPerH)));
        Assert.Equal([(0, 7), (60, 1807)], units[2].CostCurve.Select(point => (point.Mw, point.CostPerH)));
        Assert.Equal(300, units[0].StartupCost);
        Assert.Equal([15], CaseDays.Day(source, DemoCase.Date).Periods[0].PlantAvailableMw);
        Assert.Equal(2, warnings.Count);

        var assumed = File.ReadAllLines(folder["case/generators.csv"])[1].Split(',')[^1].Split(' ');
        Assert.Equal(FleetColumns.Of(ResourceKinds.Generators).Required.Except(["id", "min_mw", "max_mw", "startup_cost"]).Order(), assumed.Order());
        Assert.Contains(source.DataNotes, note => note.Contains("assumed"));
    }

    [Fact]
    public void A_concave_cost_is_replaced_and_marked()
    {
        Assert.Contains(Write(Grid.Replace("0.1 10 5", "-0.01 10 5")), warning => warning.Contains("the cost of G1 is not convex"));
        Assert.Contains("cost_curve", File.ReadAllLines(folder["case/generators.csv"])[1]);
        Assert.Equal([201, 905], CaseReader.Read(folder["case"]).System.Generators[0].CostCurve.Select(point => point.CostPerH));
    }

    [Fact]
    public void A_refused_file_leaves_nothing_behind()
    {
        Assert.Contains("row 21", Assert.Throws<InputException>(() => Write(Grid.Replace("2 300 0 3", "2 300 0 9"))).Message);
        Assert.False(Directory.Exists(folder["case"]));
    }

    [Theory]
    [InlineData("data/matpower/case300.m", 69)]
    [InlineData("cases/rts-gmlc/network.m", 93)]
    public void Published_files_give_valid_cases(string file, int generators)
    {
        StarterCase.Write(folder["case"], Needs.SharedData(file));
        Assert.Equal(generators, CaseReader.Read(folder["case"]).System.Generators.Count);
    }

    private IReadOnlyList<string> Write(string text)
    {
        File.WriteAllText(folder["grid.m"], text);
        return StarterCase.Write(folder["case"], folder["grid.m"]);
    }
}
