using System.Runtime.Versioning;
using Headroom.EndToEnd.Tests.Cli;
using Headroom.EndToEnd.Tests.Monitoring;

namespace Headroom.EndToEnd.Tests.Infra;

/// <summary>The steps of docs/deployment.md, in which the script publishes the services itself.</summary>
[Collection(nameof(Images))]
[UnsupportedOSPlatform("windows")]
[Trait("Speed", "Slow")]
public sealed class LocalStackTests : IDisposable
{
    private readonly TempFolder temporary = new();

    public void Dispose() => temporary.Dispose();

    [Fact]
    public async Task With_nothing_set_it_starts_and_then_takes_a_daily_run_to_its_webhook_and_its_alert()
    {
        Deployment.IsNeeded();
        // Under root, the database's own user must pass through.
        File.SetUnixFileMode(temporary.Path, File.GetUnixFileMode(temporary.Path) | UnixFileMode.OtherExecute);
        using var user = new Workspace();
        await using var daily = new DailyRun();
        try
        {
            var url = (await LocalStackAsync(["up"]))[^1];
            await user.RunAsync($"run {Workspace.TinyDay} {Workspace.GivenReserve} --seed 1 --gap 0.05 --server {url}");

            await LocalStackAsync(["stop", "coordinator"]);
            Assert.Equal(url, (await LocalStackAsync(["up"], await daily.ListenAsync()))[^1]);
            using var prometheus = new PrometheusServer("none-is-needed", url);
            await daily.AssertOutageRaisesAlarmAsync(await daily.InForceAsync(), prometheus);
        }
        finally
        {
            await LocalStackAsync(["down"]);
        }

        Assert.All(await LocalStackAsync(["status"]), part => Assert.EndsWith(" stopped", part));
    }

    // TMPDIR keeps the stack apart from one that the developer has started.
    private async Task<string[]> LocalStackAsync(string[] arguments, Dictionary<string, string> settings = null)
    {
        var path = Path.Combine(Needs.RepositoryRoot, "infra", "local-stack");
        using var script = new ChildProcess(path, arguments, [new("TMPDIR", temporary.Path), .. settings ?? []]);
        await script.EndedAsync(Eventually.PatienceForBuild);
        return (await script.ExitsAsync(0)).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
