using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Headroom.EndToEnd.Tests.Infra;

[Collection(nameof(Images))]
[Trait("Speed", "Slow")]
public sealed class PublishedServiceTests(Images images)
{
    private const string Readers = @"Headroom\.Grid|Headroom\.CaseFiles|Sylvan|Excel";
    private const string Solvers = @"Headroom\.Solver|OrTools|highs|scip";

    [Theory]
    [InlineData("Forecast", "Contracts Forecast Hosting Model")]
    [InlineData("Reserve", "Contracts Hosting Model Reserve")]
    [InlineData("Mtdp", "Contracts Frequency Hosting Model Mtdp")]
    [InlineData("Commitment", "Commitment Contracts Frequency Hosting Model Solver")]
    [InlineData("Verification", "Contracts Frequency Hosting Model Verification")]
    [InlineData("Coordinator", "CaseFiles Contracts Coordinator Frequency Grid Hosting Model Reporting")]
    public async Task A_service_carries_only_what_it_uses_and_starts(string service, string assemblies)
    {
        var app = await images.FolderOfAsync(service.ToLowerInvariant());
        var runtimes = Path.Combine(app, "runtimes");

        var files = Directory.GetFiles(app, "*", SearchOption.AllDirectories).Select(Path.GetFileName);
        var carried = string.Join('\n', files) + File.ReadAllText(Path.Combine(app, $"Headroom.{service}.deps.json"));
        var own = Directory.GetFiles(app, "Headroom.*.dll").Select(file => Path.GetFileName(file).Split('.')[1]);
        Assert.Equal(assemblies.Split(' '), own.Order());
        Assert.Equal(service == "Coordinator", Regex.IsMatch(carried, Readers));
        Assert.Equal(service == "Commitment", Regex.IsMatch(carried, Solvers));
        Assert.InRange(Directory.Exists(runtimes) ? Directory.GetDirectories(runtimes).Length : 0, 0, 1);

        // A stage has loaded all of Headroom's code, to hash it, before it reads its settings.
        using var started = await new ChildProcess("dotnet", [Path.Combine(app, $"Headroom.{service}.dll")]).ExitsAsync(2);
        Assert.Matches("^error: HEADROOM_(COORDINATOR|DATABASE): must name", started.Errors);
    }

    [Fact]
    public async Task The_default_image_lists_for_each_service_the_libraries_that_its_own_image_does()
    {
        var all = await images.FolderOfAsync("all");

        foreach (var service in DeploymentFiles.Services)
        {
            var own = Assert.Single(Directory.GetFiles(await images.FolderOfAsync(service), "*.deps.json"));
            Assert.Equal(File.ReadAllText(own), File.ReadAllText(Path.Combine(all, Path.GetFileName(own))));
        }
    }

    [Fact]
    public async Task Without_the_solver_whatever_would_solve_stops_at_once_and_the_rest_works()
    {
        using var output = new TempFolder();
        using var copy = await new ChildProcess("cp", ["-R", $"{await images.FolderOfAsync("all")}/.", output.Path]).ExitsAsync(0);
        File.Delete(Assert.Single(Directory.GetFiles(output["runtimes"], "*highs*", SearchOption.AllDirectories)));
        var store = output["store"];

        using var run = await new ChildProcess("dotnet", [output["headroom.dll"], "run", "--store", store]).ExitsAsync(2);
        using var worker = await new ChildProcess("dotnet", [output["Headroom.Commitment.dll"]]).ExitsAsync(2);
        using var check = await new ChildProcess("dotnet", [output["headroom.dll"], "check", TinyCase.Write(output["tiny"])]).ExitsAsync(0);
        using var down = new ClosedPort();
        using var remote = await new ChildProcess("dotnet", [output["headroom.dll"], "run", "--server", $"http://{down.Address}"]).EndedAsync();

        Assert.All([run, worker], refused => Assert.Contains($"cannot be loaded on {RuntimeInformation.RuntimeIdentifier}", refused.Errors));
        Assert.False(Directory.Exists(store));
        Assert.Contains(down.Address, remote.Errors);
    }
}
