using Headroom.Coordinator.Store;
using Headroom.Coordinator.Tests.Support;
using Headroom.V1;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Headroom.Coordinator.Tests;

public class PruneTests
{
    private readonly FakeTimeProvider clock = new(new DateTimeOffset(2024, 7, 1, 0, 0, 0, TimeSpan.Zero));

    [Theory]
    [InlineData("sqlite")]
    [InlineData("postgres")]
    public async Task Old_runs_go_but_not_one_in_force_nor_any_that_a_kept_run_builds_on(string dialect)
    {
        await using var store = await TestStore.CreateAsync(dialect);
        await using var pipeline = await TestPipeline.StartAsync(
            store.Address, OutageStages.Create(), add: services => services.AddSingleton<TimeProvider>(clock));
        var runs = pipeline.Runs;
        var replaced = await pipeline.RunAsync();
        await runs.PublishAsync(new() { RunId = replaced.Id, Reason = "the first" });
        var replanned = await pipeline.EndOfAsync(await runs.RerunAsync(new() { RunId = replaced.Id, Stage = StageNames.Commitment }));
        var inForce = await pipeline.EndOfAsync(
            await runs.ReplanAsync(new() { RunId = replanned.Id, From = "14:00", Outages = { new Outage { Generator = "A" } } }));
        var chainedFrom = await pipeline.RunAsync(request => request.Date = "2024-06-21");
        var other = new Case(TestPipeline.NewCase()) { Name = "other" };
        var spare = await pipeline.RunAsync(request => request.Date = "2024-06-23", other);
        clock.Advance(TimeSpan.FromDays(10));
        var recent = await pipeline.RunAsync(request => (request.Date, request.PreviousRunId) = ("2024-06-22", chainedFrom.Id));
        var justUploaded = await pipeline.RequestAsync(new Case(other) { Name = "not yet run" });
        Run[] kept = [recent, chainedFrom, inForce, replanned];
        var results = await Task.WhenAll(kept.Select(run => runs.ResultAsync(run.Id)));

        var foreseen = await runs.PruneAsync(new() { KeepDays = 5, DryRun = true });
        var pruned = await runs.PruneAsync(new() { KeepDays = 5 });

        Assert.Equal((foreseen, 2, 3), (pruned, pruned.RunsRemoved, pruned.OldRunsKept));
        Assert.Equal(kept.Select(run => run.Id), (await runs.ListAsync(new())).Runs.Select(run => run.Id));
        Assert.Equal(results, await Task.WhenAll(kept.Select(run => runs.ResultAsync(run.Id))));
        Assert.Null(await pipeline.Get<ArtifactStore>().FindAsync(spare.Spec.CaseId, default));
        Assert.Equal(new PruneResult { OldRunsKept = 3 }, await runs.PruneAsync(new() { KeepDays = 5 }));
        Assert.True((await pipeline.EndOfAsync(await runs.SubmitAsync(justUploaded))).Published);
        Assert.True((await pipeline.RunAsync(request => request.Date = "2024-06-23", other)).Published);
        await Assert.ThrowsAsync<InputException>(() => runs.PruneAsync(new()));
    }

    [Fact]
    public async Task A_server_with_a_retention_prunes_by_itself()
    {
        using var store = new TempFolder();
        await using var pipeline = await TestPipeline.StartAsync(
            store.Path, new ScriptedStages(), serving: true, new() { ["KEEP_DAYS"] = "2" },
            services => services.AddSingleton<TimeProvider>(clock).AddHostedService<Retention>());
        await pipeline.RunAsync();

        await Eventually.TrueAsync(async () =>
        {
            clock.Advance(TimeSpan.FromDays(1));
            return (await pipeline.Runs.ListAsync(new())).Runs.Count == 0;
        });

        Assert.True(clock.GetUtcNow() >= clock.Start.AddDays(2));
    }
}
