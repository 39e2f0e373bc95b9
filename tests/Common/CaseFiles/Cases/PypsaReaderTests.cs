using Headroom.Grid.Instances;
using Headroom.V1;

namespace Headroom.Grid.Tests.Cases;

public sealed class PypsaReaderTests : IDisposable
{
    private readonly TempFolder folder = new();

    public PypsaReaderTests()
    {
        Write("snapshots.csv", "name,weightings\n2030-01-01 00:00:00,2\n2030-01-01 02:00:00,2");
        Write("buses.csv", "name,v_nom\nNA,100\n01,100");
        Write("lines.csv", "name,bus0,bus1,x,s_nom\nl,NA,01,10,50");
        Write("generators.csv", "name,bus,p_nom,marginal_cost\ng,NA,80,7");
        Write("loads.csv", "name,bus\nd,01");
        Write("loads-p_set.csv", "name,d\n2030-01-01 00:00:00,10\n2030-01-01 02:00:00,20");
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_folder_of_an_early_release_is_read_with_its_names_as_text()
    {
        var (instance, warnings) = InstanceReader.Read(folder.Path);

        Assert.Empty(warnings);
        Assert.Equal(["NA", "01"], instance.System.Network.Buses.Select(bus => bus.Name));
        Assert.Equal(0.1, instance.System.Network.Branches[0].ReactancePu, 1e-12);
        Assert.Equal(("2030-01-01", 120, 7.0), (instance.Day.Date, instance.Day.PeriodMinutes, instance.System.Plants[0].CostPerMwh));
        Assert.Equal([10, 20], instance.Day.Periods.Select(period => period.LoadMw));
    }

    [Fact]
    public void A_component_that_may_be_extended_is_held_at_its_solved_size_with_a_warning()
    {
        Write("generators.csv", "name,bus,p_nom_extendable,p_nom_opt\ng,NA,True,33");
        var (instance, warnings) = InstanceReader.Read(folder.Path);

        Assert.Equal(33, instance.System.Plants[0].CapacityMw);
        Assert.Contains("p_nom_opt", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("generators.csv", "name,bus,p_nom_extendable\ng,NA,True", 2, "p_nom_extendable", "may be extended")]
    [InlineData("generators.csv", "name,bus,marginal_cost_quadratic\ng,NA,1", 2, "marginal_cost_quadratic", "not modelled")]
    [InlineData("generators.csv", "name,bus,p_nom\ng,1,5", 2, "bus", "not among the buses")]
    [InlineData("generators.csv", "name,bus,p_nom\ng,NA,many", 2, "p_nom", "needs a number")]
    [InlineData("generators.csv", "name,bus\ng,NA\ng,NA", 3, "name", "twice")]
    [InlineData("generators.csv", "name;bus\ng;NA", 1, "", "commas")]
    [InlineData("generators.csv", "name,bus,P nom\ng,NA,5", 0, "P nom", "did you mean 'p_nom'?")]
    [InlineData("generators.csv", "My fleet,2030\nname,bus\ng,NA", 2, "", "must be the first row")]
    [InlineData("links.csv", "name,bus0,bus1,bus2\nchp,NA,01,01", 2, "bus2", "more than two ends")]
    [InlineData("loads.csv", "name,bus,sign\nd,01,1", 2, "sign", "not modelled")]
    [InlineData("lines.csv", "name,bus0,bus1,type\nl,NA,01,Al/St 240/40 4-bundle 381.0", 2, "type", "unknown type")]
    [InlineData("global_constraints.csv", "name,type\nc,operational_limit", 2, "type", "not modelled")]
    [InlineData("snapshots.csv", "name,period\n2030-01-01 00:00:00,2030\n2030-01-01 02:00:00,2040", 0, "", "investment periods")]
    [InlineData("loads-p_set.csv", "name,d\n2030-01-01 02:00:00,10\n2030-01-01 00:00:00,20", 2, "", "not the next snapshot")]
    [InlineData("loads-p_set.csv", "name,d\n2030-01-01 00:00:00,10", 0, "", "has 1 row")]
    [InlineData("loads-p_set.csv", "name,d\n2030-01-01 00:00:00,10\n2030-01-01 02:", 3, "", "1 cell")]
    public void What_is_wrong_or_not_modelled_is_refused_at_its_place(string file, string content, int row, string column, string words)
    {
        Write(file, content);
        var problem = Assert.Single(Assert.Throws<InputException>(() => InstanceReader.Read(folder.Path)).Problems);

        Assert.Equal((file, row, column), (problem.File, problem.Row, problem.Column));
        Assert.Contains(words, problem.Message);
    }

    [Fact]
    public void A_file_that_is_no_netCDF_is_refused()
    {
        Write("network.nc", "CDF and then nothing");

        Assert.Contains("not a whole netCDF-4 file", Assert.Throws<InputException>(() => InstanceReader.Read(folder["network.nc"])).Message);
    }

    private void Write(string name, string content) => File.WriteAllText(folder[name], content);
}
