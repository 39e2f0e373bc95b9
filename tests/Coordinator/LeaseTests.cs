using Headroom.Coordinator.Editing;
using Headroom.Coordinator.Tests.Support;
using Headroom.Hosting;
using Headroom.Hosting.Work;
using Headroom.V1;

namespace Headroom.Coordinator.Tests;

/// <summary>The tests play the workers' part themselves.</summary>
public sealed class LeaseTests : IAsyncLifetime
{
    private readonly TempFolder store = new();
    private TestPipeline pipeline;
    private Run run;

    public async ValueTask InitializeAsync()
    {
        pipeline = await TestPipeline.StartAsync(store.Path, stages: null, settings: new() { ["LEASE_S"] = "3", ["MAX_ATTEMPTS"] = "2" });
        run = await pipeline.SubmitAsync(request => request.Target = StageNames.Mtdp);
    }

    public async ValueTask DisposeAsync()
    {
        await pipeline.DisposeAsync();
        store.Dispose();
    }

    [Fact]
    public async Task Only_one_worker_gets_the_work_and_it_may_ask_twice()
    {
        var claims = await Task.WhenAll(
            Enumerable.Range(0, 8).Select(worker => Task.Run(async () => (worker, request: await ClaimAsync($"{worker}")))));

        var (winner, request) = Assert.Single(claims, claim => claim.request is not null);
        Assert.Equal(request, await ClaimAsync($"{winner}"));
        Assert.Equal(1, (await MtdpAsync()).Attempts);
    }

    [Fact]
    public async Task A_silent_worker_is_replaced_and_its_late_failure_is_ignored()
    {
        await ClaimAsync("silent");
        await pipeline.UntilAsync(run, run => run.Stage(StageNames.Mtdp).State == StageState.Queued);
        var request = await ClaimAsync("next");

        Assert.False(await ReportAsync("silent"));
        await FinishAsync("silent", WorkEnding.Failed, request);
        Assert.True(await ReportAsync("next"));
        await FinishAsync("next", WorkEnding.Done, request);

        var finished = await pipeline.Runs.GetAsync(run.Id);
        await FinishAsync("next", WorkEnding.Done, request);
        Assert.Equal(RunState.Succeeded, finished.State);
        Assert.Equal(finished, await pipeline.Runs.GetAsync(run.Id));
    }

    [Fact]
    public async Task A_change_that_is_slower_than_the_heartbeats_is_not_overtaken_by_them()
    {
        await ClaimAsync("busy");
        var heartbeats = new List<Task<bool>>();

        await pipeline.Get<RunEditor>().ChangeAsync(run.Id, async change =>
        {
            if (heartbeats.Count < 5)
            {
                heartbeats.Add(Task.Run(() => ReportAsync("busy")));
                await Task.WhenAny(heartbeats[^1], Task.Delay(500));
            }

            change.End(RunState.Cancelled, "cancelled slowly");
        }, default);

        Assert.False(await Assert.Single(heartbeats));
    }

    [Fact]
    public async Task Handing_work_back_at_shutdown_costs_no_attempt()
    {
        foreach (var worker in new[] { "a", "b", "c" })
        {
            await FinishAsync(worker, WorkEnding.Released, await ClaimAsync(worker));
        }

        Assert.Equal((StageState.Queued, 0), ((await MtdpAsync()).State, (await MtdpAsync()).Attempts));
    }

    [Fact]
    public async Task A_stage_whose_message_was_lost_is_queued_again_once_a_worker_stands_idle()
    {
        var queued = (await MtdpAsync()).Touched;

        await Eventually.TrueAsync(async () =>
        {
            await pipeline.Get<IWorkSource>().AnnounceAsync(Lease("idle").Worker, default);
            return (await MtdpAsync()).Touched > queued;
        });

        Assert.Equal(StageState.Queued, (await MtdpAsync()).State);
    }

    private WorkLease Lease(string id) => new() { RunId = run.Id, Id = id, Worker = new() { Stage = StageNames.Mtdp, Name = id } };

    private Task<byte[]> ClaimAsync(string id) => pipeline.Get<IWorkSource>().ClaimAsync(Lease(id), default);

    private Task<bool> ReportAsync(string id) => pipeline.Get<IWorkSource>().ReportAsync(new() { Lease = Lease(id) }, default);

    private Task FinishAsync(string id, WorkEnding ending, byte[] request) =>
        pipeline.Get<IWorkSource>()
            .FinishAsync(new() { Lease = Lease(id), Ending = ending, RequestArtifact = ContentHash.Of(request) }, [], default);

    private async Task<StageRun> MtdpAsync() => (await pipeline.Runs.GetAsync(run.Id)).Stage(StageNames.Mtdp);
}
