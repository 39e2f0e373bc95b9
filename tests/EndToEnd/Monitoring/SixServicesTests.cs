using Headroom.EndToEnd.Tests.Distributed;
using Headroom.V1;

namespace Headroom.EndToEnd.Tests.Monitoring;

[Collection(nameof(SharedServices))]
[Trait("Speed", "Slow")]
public class SixServicesTests(SharedServices services)
{
    [Fact]
    public async Task Prometheus_scrapes_each_process_for_its_own_stage()
    {
        Deployment.IsNeeded();
        await services.Stack.UpAsync();
        using var prometheus = new PrometheusServer(
            SharedServices.Viewer, StageNames.All.Append("coordinator").Select(name => services.Stack.UrlOf(name).ToString()));

        // No other test uses this seed, so each stage computes.
        await services.EndOfAsync(await services.SubmitAsync(seed: 9090));

        await prometheus.FindAsync("sum(up) == 6");
        await prometheus.FindAsync("count(headroom_stage_workers > 0) == 5 and on () headroom_schedule_age_seconds");
        foreach (var stage in StageNames.All)
        {
            var process = services.Stack.UrlOf(stage).Authority;
            await prometheus.FindAsync($"headroom_stage_duration_seconds_count{{stage='{stage}',instance='{process}'}} > 0");
        }
    }
}
