using System.Diagnostics;
using System.Globalization;
using Headroom.Grid.Instances;
using Headroom.V1;

namespace Headroom.Commitment.Tests.Pypsa;

public class PypsaTests
{
    [Fact]
    public async Task Random_networks_get_PyPSAs_own_optimum_from_a_folder_and_from_netCDF()
    {
        using var folder = new TempFolder();
        var script = Path.Combine(Needs.RepositoryRoot, "tests", "Commitment", "Pypsa", "random_networks.py");
        using var judge = Process.Start(Needs.PypsaPython(), ["-B", script, folder.Path, "0", "8"]);
        await judge.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.Equal(0, judge.ExitCode);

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
    }

    [Fact]
    public void The_German_grid_has_PyPSAs_optimum() =>
        Assert.Equal(6_684_817.32, Request(InstanceReader.Read(Needs.SharedData("data/pypsa/scigrid-de")).Instance).Solved().Cost.Total, 6.0);

    private static CommitmentRequest Request(Instance instance) =>
        new() { System = instance.System, Day = instance.Day, Settings = new CommitmentSettings { Gap = 0, Threads = 1, TimeLimitS = 200 } };
}
