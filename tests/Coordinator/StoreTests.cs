using Dapper;
using Headroom.Coordinator.Store;
using Headroom.Coordinator.Tests.Support;
using Headroom.V1;

namespace Headroom.Coordinator.Tests;

public class StoreTests : PipelineTest
{
    [Fact]
    public void Both_databases_have_the_same_migrations() =>
        Assert.Equal(Migrations.Of("sqlite"), Migrations.Of("postgres").Select(name => name.Replace("postgres", "sqlite")));

    [Fact]
    public async Task A_store_from_a_newer_release_is_refused()
    {
        await ExecuteAsync("INSERT INTO schema_versions VALUES (999)");

        var refusal = await Assert.ThrowsAsync<InputException>(() => TestPipeline.StartAsync(Store.Path, new ScriptedStages()));

        Assert.Contains("version 999", refusal.Message);
    }

    [Fact]
    public async Task A_damaged_result_is_never_published_and_a_rerun_mends_it()
    {
        var first = await Pipeline.RunAsync();
        await ExecuteAsync($"UPDATE artifacts SET content = x'0801' WHERE id = '{first.Stage(StageNames.Verification).ResultArtifact}'");

        var second = await Pipeline.RunAsync();

        Assert.Equal((RunState.Failed, false), (second.State, second.Published));
        Assert.Contains("damaged", second.Failure);
        Assert.True(
            (await Pipeline.EndOfAsync(await Runs.RerunAsync(new() { RunId = second.Id, Stage = StageNames.Verification }))).Published);
    }

    [Fact]
    public async Task Another_command_leaves_a_living_command_its_run()
    {
        Stages.Commitment.Held = true;
        var run = await Pipeline.UntilAsync(
            await Pipeline.SubmitAsync(), run => run.Stage(StageNames.Commitment).State == StageState.Running);
        await using var other = await TestPipeline.StartAsync(Store.Path, new ScriptedStages());

        await other.RunAsync(request => request.Target = StageNames.Forecast);
        Stages.Commitment.Held = false;

        Assert.True((await other.EndOfAsync(run)).Published);
        Assert.Equal([0, 0, 0, 0, 0], other.Stages.Calls);
    }

    [Fact]
    public async Task A_server_takes_up_the_runs_that_the_last_one_left()
    {
        Run run;
        var held = new ScriptedStages { Commitment = { Held = true } };
        await using (var first = await TestPipeline.StartAsync(Store.Path, held, serving: true))
        {
            run = await first.UntilAsync(await first.SubmitAsync(), run => run.Stage(StageNames.Commitment).State == StageState.Running);
        }

        await using var second = await TestPipeline.StartAsync(Store.Path, new ScriptedStages(), serving: true);

        Assert.True((await second.EndOfAsync(run)).Published);
        Assert.Equal([0, 0, 0, 1, 1], second.Stages.Calls);
    }

    private Task<int> ExecuteAsync(string statement) => Pipeline.Get<Database>().WriteAsync(db => db.ExecuteAsync(statement), default);
}
