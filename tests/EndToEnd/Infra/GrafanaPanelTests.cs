using System.Text.Json.Nodes;
using Headroom.EndToEnd.Tests.Api;
using Headroom.EndToEnd.Tests.Cli;
using Headroom.EndToEnd.Tests.Monitoring;

namespace Headroom.EndToEnd.Tests.Infra;

[Trait("Speed", "Slow")]
public sealed class GrafanaPanelTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public async Task Grafanas_stage_duration_has_a_value_from_the_first_run_even_if_no_scrape_came_before_it()
    {
        var panels = JsonNode.Parse(File.ReadAllText(PrometheusServer.FileNamed("grafana/dashboards/headroom.json")))["panels"].AsArray();
        var query = (string)panels.Single(panel => ((string)panel["title"]).Contains("Stage duration"))["targets"][0]["expr"];
        using var server = await Server.StartAsync(workspace);
        await workspace.RunAsync($"run {Workspace.TinyDay} {Workspace.GivenReserve} --server {server.Url}");

        using var prometheus = new PrometheusServer(token: "", server.Url);

        // NaN is not above 0. The three stages are mtdp, commitment and verification.
        await prometheus.FindAsync($"count(({query}) > 0) == 3");
    }
}
