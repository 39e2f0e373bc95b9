using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Headroom.EndToEnd.Tests.Infra;

/// <summary>Publishes each service alone, as the Dockerfile does, from what is already built.</summary>
public sealed class PublishedServiceTests : IDisposable
{
    private const string Readers = @"Headroom\.Grid|Headroom\.CaseFiles|Sylvan|Excel";
    private const string Solvers = @"Headroom\.Solver|OrTools|highs|scip";

    private readonly TempFolder output = new();

    public void Dispose() => output.Dispose();

    [Theory]
    [InlineData("Forecast", "Contracts Forecast Hosting Model")]
    [InlineData("Reserve", "Contracts Hosting Model Reserve")]
    [InlineData("Mtdp", "Contracts Frequency Hosting Model Mtdp")]
    [InlineData("Commitment", "Commitment Contracts Frequency Hosting Model Solver")]
    [InlineData("Verification", "Contracts Frequency Hosting Model Verification")]
    [InlineData("Coordinator", "CaseFiles Contracts Coordinator Frequency Grid Hosting Model Reporting")]
    public async Task A_service_carries_only_what_it_uses_and_starts(string service, string assemblies)
    {
        await PublishAsync(service);

        var files = Directory.GetFiles(output.Path, "*", SearchOption.AllDirectories).Select(Path.GetFileName);
        var carried = string.Join('\n', files) + File.ReadAllText(output[$"Headroom.{service}.deps.json"]);
        var own = Directory.GetFiles(output.Path, "Headroom.*.dll").Select(file => Path.GetFileName(file).Split('.')[1]);
        Assert.Equal(assemblies.Split(' '), own.Order());
        Assert.Equal(service == "Coordinator", Regex.IsMatch(carried, Readers));
        Assert.Equal(service == "Commitment", Regex.IsMatch(carried, Solvers));
        Assert.InRange(Directory.Exists(output["runtimes"]) ? Directory.GetDirectories(output["runtimes"]).Length : 0, 0, 1);

        // A stage has loaded all of Headroom's code, to hash it, before it reads its settings.
        using var started = await new ChildProcess("dotnet", [output[$"Headroom.{service}.dll"]]).ExitsAsync(2);
        Assert.Matches("^error: HEADROOM_(COORDINATOR|DATABASE): must name", started.Errors);
    }

    [Fact]
    public async Task Without_the_solver_whatever_would_solve_stops_at_once_and_the_rest_works()
    {
        await PublishAsync("Cli");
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

    private async Task PublishAsync(string project)
    {
        string[] options = ["-c", Build.Configuration, "-o", output.Path, "--no-build", "--disable-build-servers", "-m:1", "-v:q"];
        using var publish = new ChildProcess("dotnet", ["publish", $"services/{project}", .. options], folder: Needs.RepositoryRoot);
        await publish.ExitsAsync(0);
    }
}
