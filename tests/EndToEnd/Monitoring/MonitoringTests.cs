using System.Collections.Concurrent;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using Headroom.EndToEnd.Tests.Dashboard;
using Headroom.Reporting;
using Headroom.V1;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Headroom.EndToEnd.Tests.Monitoring;

/// <summary>These run alone, as a meter is heard by every service in its process.</summary>
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(MonitoringTests))]
[Trait("Speed", "Slow")]
public partial class MonitoringTests
{
    [Theory]
    [InlineData("test rules", "alerts.test.yml")]
    [InlineData("check config --syntax-only", "prometheus.yml")]
    public async Task Promtool_accepts(string command, string file)
    {
        using var promtool = new ChildProcess(Needs.Program("promtool"), [.. command.Split(' '), PrometheusServer.FileNamed(file)]);

        await promtool.ExitsAsync(0);
    }

    [Fact]
    public async Task Prometheus_finds_all_that_Grafana_and_the_alerts_ask_for()
    {
        using var daily = new TempFolder();
        var hours = Enumerable.Range(-48, 5 * 24)
            .Select(hour => FormattableString.Invariant($"{DateTime.UtcNow.Date.AddHours(hour):s}Z,470,20,0"));
        File.WriteAllLines(Path.Combine(TinyCase.Write(daily.Path), "forecast.csv"), ["time,load_mw,wind_mw,solar_mw", .. hours]);
        await using var site = await Site.StartAsync(
            ("DAILY_CASE", daily.Path),
            ("DAILY_CRON", $"0 {(DateTime.UtcNow.Hour + 12) % 24} * * *"),
            ("DAILY_SETTINGS", """{ "reserve_up_mw": 10, "reserve_down_mw": 10, "commitment": { "gap": 0.05 } }"""));
        using var prometheus = new PrometheusServer(Site.Viewer, site.Url);
        await prometheus.FindAsync("headroom_daily_published == 1");
        var run = Assert.Single((await site.Runs.ListAsync(new ListRunsRequest())).Runs);
        await site.RunAsync(reserveMw: 5000);
        await site.RunAsync(reserveMw: 6000);

        await prometheus.FindAsync("headroom_runs_finished_total{state='infeasible'} == 2");
        await prometheus.FindAsync("headroom_run_stages_total{stage='mtdp',outcome='reused'} == 1");
        await prometheus.FindAsync("headroom_stage_duration_seconds_count{stage='commitment'} == 3");
        await prometheus.FindAsync($"abs(headroom_schedule_cost - {Figures.Fixed(run.Figures.Cost, 3)}) < 0.01");
        await prometheus.FindAsync("ALERTS{alertname='HeadroomWorkerAbsent',stage='forecast'}");
        var board = JsonDocument.Parse(File.ReadAllText(PrometheusServer.FileNamed("grafana/dashboards/headroom.json")));
        var panels = board.RootElement.GetProperty("panels").EnumerateArray()
            .SelectMany(panel => panel.GetProperty("targets").EnumerateArray()).Select(target => target.GetProperty("expr").GetString());
        var alerts = MetricName().Matches(File.ReadAllText(PrometheusServer.FileNamed("alerts.yml"))).Select(name => name.Value);
        foreach (var query in panels.Concat(alerts))
        {
            await prometheus.FindAsync(query);
        }

        await prometheus.FindAsync($"headroom_schedule_in_force{{date='{run.Spec.Date}',run='{run.Id}'}} == 1");
        File.WriteAllLines(
            daily["outages.csv"],
            ["generator,start,end,available_mw", .. "ABC".Select(unit => $"{unit},2000-01-01T00:00Z,2100-01-01T00:00Z,0")]);
        await prometheus.FindAsync($"ALERTS{{alertname='HeadroomScheduleFailsCheck',date='{run.Spec.Date}',alertstate='firing'}}");
        await prometheus.FindAsync("headroom_daily_published == 0");

        site.Solver.Hold = Task.FromException(new InvalidOperationException("The test broke the solver."));
        await site.SubmitAsync(reserveMw: 11);
        await prometheus.FindAsync("ALERTS{alertname='HeadroomStageFailing',stage='commitment',alertstate='firing'}");
        using var stranger = new HttpClient();
        Assert.Equal(HttpStatusCode.Unauthorized, (await stranger.GetAsync($"{site.Url}/metrics")).StatusCode);
    }

    [Fact]
    public async Task Traces_and_metrics_go_to_the_collector_that_is_named()
    {
        var received = new ConcurrentDictionary<string, bool>();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        await using var collector = builder.Build();
        collector.Run(async (HttpContext context) =>
        {
            using var body = new StreamReader(context.Request.Body);
            received[context.Request.Path] = (await body.ReadToEndAsync()).Contains("headroom-serve");
        });
        await collector.StartAsync();

        await using (var site = await Site.StartAsync(
            ("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Urls.Single()), ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf")))
        {
            await site.SubmitAsync();
        }

        Assert.True(received["/v1/traces"] && received["/v1/metrics"]);
        await Assert.ThrowsAsync<InputException>(() => Site.StartAsync(("OTEL_EXPORTER_OTLP_ENDPOINT", "not a url")));
    }

    [GeneratedRegex(@"headroom_\w+")]
    private static partial Regex MetricName();
}
