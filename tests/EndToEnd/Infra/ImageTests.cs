using System.Globalization;
using Headroom.EndToEnd.Tests.Cli;
using Headroom.EndToEnd.Tests.Monitoring;

namespace Headroom.EndToEnd.Tests.Infra;

/// <summary>As near to <c>docker compose up</c> as works without Docker: each image's program, with the settings that Compose gives it.</summary>
[Collection(nameof(Images))]
[Trait("Speed", "Slow")]
public sealed class ImageTests(Images images) : IDisposable
{
    private readonly List<ChildProcess> containers = [];

    private readonly Dictionary<string, string> dotEnv = new()
    {
        ["HEADROOM_SERVICE_TOKEN"] = "service-41c7",
        ["HEADROOM_OPERATOR_TOKEN"] = "operator-9b02",
        ["HEADROOM_VIEWER_TOKEN"] = "viewer-e5a8",
    };

    public void Dispose() => containers.ForEach(container => container.Dispose());

    [Fact]
    public async Task On_RabbitMQ_4_a_daily_run_reaches_its_webhook_and_its_alert_and_work_outlives_a_restart_of_the_broker()
    {
        Deployment.IsNeeded();
        await using var stack = new Deployment(new() { ["HEADROOM_BROKER_PREFIX"] = Deployment.RabbitMq4() });
        await using var daily = new DailyRun();
        await images.FolderOfAsync("coordinator");
        await stack.RunAsync("start", "database", "broker");
        Assert.Contains(stack.LogOf("broker"), line => line.Contains("Starting RabbitMQ 4."));
        foreach (var (name, value) in (await stack.WorkerSettingsAsync()).Concat(await daily.ListenAsync()))
        {
            dotEnv[name] = value;
        }

        var url = stack.UrlOf("coordinator").ToString();
        await Task.WhenAll(DeploymentFiles.Services.Select(service => StartAsync(service, stack)));
        using var prometheus = new PrometheusServer(dotEnv["HEADROOM_VIEWER_TOKEN"], url);
        var inForce = await daily.InForceAsync();

        await stack.RunAsync("stop", "broker");
        using var user = new Workspace { Settings = { ["HEADROOM_TOKEN"] = dotEnv["HEADROOM_OPERATOR_TOKEN"] } };
        using var meanwhile = user.Start($"run {Workspace.TinyDay} {Workspace.GivenReserve} --gap 0.05 --server {url}");
        await stack.RunAsync("start", "broker");
        await meanwhile.ExitsAsync(0);

        await daily.AssertOutageRaisesAlarmAsync(inForce, prometheus);
    }

    [Fact]
    public async Task The_default_image_serves()
    {
        var server = await images.StartAsync("all", new() { ["HEADROOM_PORT"] = "0" });
        containers.Add(server);

        await Eventually.TrueAsync(() => server.HasExited || server.Output.Length > 0);

        Assert.False(server.HasExited, server.Errors);
        await Eventually.TrueAsync(() => IsHealthyAsync(server, new Uri(server.Output.Trim())));
    }

    private static async Task<bool> IsHealthyAsync(ChildProcess container, Uri url)
    {
        Assert.False(container.HasExited, container.Errors);
        using var check = new ChildProcess(Path.Combine(Needs.RepositoryRoot, "infra", "ready"), [Port(url)]);
        return (await check.EndedAsync()).ExitCode == 0;
    }

    private static string Port(Uri url) => url.Port.ToString(CultureInfo.InvariantCulture);

    private async Task StartAsync(string service, Deployment stack)
    {
        // The containers share this machine's loopback, so each has ports of its own.
        var settings = DeploymentFiles.ComposeSettings(service, dotEnv);
        settings["HEADROOM_PORT"] = Port(stack.UrlOf(service));
        settings["HEADROOM_GRPC_PORT"] = Port(stack.UrlOf($"{service}-grpc"));
        var container = await images.StartAsync(service, settings);
        containers.Add(container);
        await Eventually.TrueAsync(() => IsHealthyAsync(container, stack.UrlOf(service)));
    }
}
