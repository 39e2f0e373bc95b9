using System.Globalization;
using Headroom.Grid.Cases;
using Headroom.Grid.Instances;
using Headroom.Grid.Starter;
using Headroom.Grid.Starter.Models;
using Headroom.Grid.Writing.Pypsa;
using Headroom.V1;
using NodaTime.Text;

namespace Headroom.Commitment.Tests.Pypsa;

public class PypsaTests
{
    [Fact]
    public async Task Random_networks_get_PyPSAs_own_optimum_from_a_folder_and_from_netCDF()
    {
        using var folder = new TempFolder();
        await RunPythonAsync("random_networks.py", folder.Path, "0", "8");

        var optima = File.ReadAllLines(folder["optima.csv"]).Select(line => line.Split(',')).ToList();
        Assert.True(optima.Count(row => row[1] != "inf") >= 6);
        Assert.All(optima, row =>
        {
            var (csv, netCdf) = (InstanceReader.Read(folder[row[0]]).Instance, InstanceReader.Read(folder[$"{row[0]}.nc"]).Instance);
            Assert.Equal((csv.System, csv.Day), (netCdf.System, netCdf.Day));
            if (row[1] == "inf")
            {
                Assert.Equal(CommitmentStatus.Infeasible, new CommitmentStage().Run(Request(csv)).Status);
                return;
            }

            // Schedules are rounded to a kW, at prices of up to 900 for each MWh and weightings of up to 3.
            Assert.Equal(double.Parse(row[1], CultureInfo.InvariantCulture), Request(csv).Solved().Cost.Total, 8.0);
        });
        optima.FindAll(row => row[1] != "inf").ForEach(row => AssertAreaIsConsistent(folder[row[0]], folder[$"case {row[0]}"]));
    }

    [Fact]
    public void The_German_grid_has_PyPSAs_optimum() =>
        Assert.Equal(6_684_817.32, Request(InstanceReader.Read(Needs.SharedData("data/pypsa/scigrid-de")).Instance).Solved().Cost.Total, 6.0);

    [Fact]
    public async Task PyPSA_plots_an_exported_schedule_and_finds_the_flows_that_Verification_did()
    {
        using var folder = new TempFolder();
        var request = Request(InstanceReader.Read(Path.Combine(Needs.RepositoryRoot, "docs", "tutorial", "pypsa")).Instance);
        var (system, network) = (request.System, request.System.Network);
        (network.Buses[0].Name, network.Branches[1].Tap, network.Branches[1].ShiftDeg) = ("NA", 1.02, 0.2);
        system.Links.Add(new ControllableLink { Id = "=back", FromBus = 1, ToBus = 3, MinMw = -50, MaxMw = -50, LossShare = 0.1 });
        request.Settings.Gap = 0.05;
        var result = request.Solved();
        NewFiles.Write(folder["network"], PypsaExport.Files("test", system, request.Day, result.Schedule));

        await RunPythonAsync("power_flows.py", folder["network"]);

        var flowsMw = Tiny.Verify(request, result).Flows.ToDictionary(line => line.Branch, line => line.FlowMw);
        var rows = File.ReadAllLines(folder["network.flows"]).Select(line => line.Split(',')).ToList();
        Assert.Equal(3 * 24, rows.Count);
        Assert.All(rows, row =>
        {
            var expectedMw = flowsMw[row[0]][int.Parse(row[1], CultureInfo.InvariantCulture)];
            Assert.Equal(expectedMw, double.Parse(row[2], CultureInfo.InvariantCulture), 0.01);
            Assert.Equal(expectedMw, double.Parse(row[3], CultureInfo.InvariantCulture), 5.0);
        });
    }

    [Theory]
    [InlineData("docs/tutorial/pypsa")]
    [InlineData("")]
    public void A_case_from_a_model_has_that_models_optimum_without_its_frequency_limits(string inRepository)
    {
        using var folder = new TempFolder();
        var path = inRepository.Length > 0 ? Path.Combine(Needs.RepositoryRoot, inRepository) : WithWaterAndAnIsland(folder);
        var whole = Request(InstanceReader.Read(path).Instance).Solved();

        var summary = ModelImport.Start(folder["case"], path, area: null, _ => whole.Schedule);

        var request = WithoutFrequency(folder["case"], summary);
        var islandCost = inRepository.Length > 0 ? 0 : 7 * whole.Schedule.Periods.Sum(period => period.Links[0].PowerMw);
        Assert.Equal(whole.Cost.Total - islandCost, request.Solved().Cost.Total, 5.0);
        Assert.Contains("inertia_s droop", File.ReadLines(folder["case/generators.csv"]).Last());
    }

    private static string WithWaterAndAnIsland(TempFolder folder)
    {
        Directory.CreateDirectory(folder["model"]);
        Array.ForEach(Directory.GetFiles(Path.Combine(Needs.RepositoryRoot, "docs", "tutorial", "pypsa")), file => File.Copy(file, folder[$"model/{Path.GetFileName(file)}"]));
        File.AppendAllText(folder["model/buses.csv"], "Isle,380\n");
        File.AppendAllText(folder["model/generators.csv"], "diesel,Isle,oil,50,0,7,0,0,False\nriver,East,ror,40,0,1,0,0,False\n");
        File.WriteAllText(folder["model/links.csv"], "name,bus0,bus1,p_nom,efficiency\ncable,Isle,East,60,0.9\nbypass,North,South,30,0.95\n");
        File.WriteAllText(
            folder["model/storage_units.csv"],
            "name,bus,p_nom,max_hours,inflow,p_min_pu,efficiency_store,efficiency_dispatch,state_of_charge_initial\nlake,South,60,9,12,0,1,0.9,100\nbattery,East,30,2,0,-1,0.9,0.95,10\n");
        return folder["model"];
    }

    // Random networks have more than a case can hold, so this asks only for a case that reads and balances.
    private static void AssertAreaIsConsistent(string network, string caseFolder)
    {
        var summary = ModelImport.Start(caseFolder, network, area: "lower", model => new CommitmentStage().Run(Request(model, gap: 0.5)).Schedule);

        var request = WithoutFrequency(caseFolder, summary);
        Assert.Contains(summary.Warnings, warning => warning.Contains("has 3 synchronous areas. Only that of bus 'NA' (5 buses", StringComparison.Ordinal));
        Assert.Equal(3, request.System.Links.Count(link => !link.HasFromBus && request.Day.Periods[0].Figures.ContainsKey(link.Id)));
    }

    private static CommitmentRequest WithoutFrequency(string caseFolder, StarterSummary summary)
    {
        var source = CaseReader.Read(caseFolder);
        var day = CaseDays.Day(source, LocalDatePattern.Iso.Parse(summary.OwnDate).Value);
        source.System.Frequency = null;
        return Request(new Instance { System = source.System, Day = day });
    }

    private static async Task RunPythonAsync(string script, params string[] arguments)
    {
        using var python = new ChildProcess(Needs.PypsaPython(), ["-B", Path.Combine(Needs.RepositoryRoot, "tests", "Commitment", "Pypsa", script), .. arguments]);
        await python.EndedAsync(TimeSpan.FromMinutes(10));
        await python.ExitsAsync(0);
    }

    private static CommitmentRequest Request(Instance instance, double gap = 0) =>
        new() { System = instance.System, Day = instance.Day, Settings = new CommitmentSettings { Gap = gap, Threads = 1, TimeLimitS = 200 } };
}
