using Headroom.EndToEnd.Tests.Distributed;
using Headroom.Grid.Cases;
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

        var run = await services.EndOfAsync(await SubmitUnseenAsync());
        Assert.All(run.Stages, stage => Assert.False(stage.Reused, stage.Stage));

        await prometheus.FindAsync("sum(up) == 6");
        await prometheus.FindAsync("count(headroom_stage_workers > 0) == 5 and on () headroom_schedule_age_seconds");
        foreach (var stage in StageNames.All)
        {
            var process = services.Stack.UrlOf(stage).Authority;
            await prometheus.FindAsync($"headroom_stage_duration_seconds_count{{stage='{stage}',instance='{process}'}} > 0");
        }
    }

    // Another seed alone can lead to a schedule that is already verified, so the fleet differs too.
    private async Task<Run> SubmitUnseenAsync()
    {
        using var folder = new TempFolder();
        var source = CaseReader.Read(TinyCase.Write(folder.Path));
        source.System.Generators[0].Id = "Scraped";
        var caseId = await services.Runs.UploadAsync(new CaseContent { Case = source });
        return await services.Runs.SubmitAsync(new SubmitRunRequest { CaseId = caseId, Date = TinyCase.Date, Settings = new() { Seed = 9090 } });
    }
}
