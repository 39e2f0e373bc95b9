using Headroom.Coordinator.Tests.Support;
using Headroom.V1;

namespace Headroom.Coordinator.Tests;

public class ReuseTests : PipelineTest
{
    [Fact]
    public async Task A_second_run_reuses_every_stage()
    {
        await Pipeline.RunAsync();
        var second = await Pipeline.RunAsync();

        Assert.True(second.Published);
        Assert.All(second.Stages, stage => Assert.True(stage.Reused));
        Assert.Equal([1, 1, 1, 1, 1], Stages.Calls);
    }

    [Fact]
    public async Task Runs_submitted_at_once_train_the_planes_once()
    {
        var days = new[] { "2024-06-20", "2024-06-21", "2024-06-22" };

        var runs = await Task.WhenAll(days.Select(day => Pipeline.RunAsync(request => request.Date = day)));

        Assert.All(runs, run => Assert.True(run.Published));
        Assert.Equal([3, 3, 1, 3, 3], Stages.Calls);
    }

    [Fact]
    public async Task New_prices_and_ramps_retrain_the_planes_only_when_the_merit_order_changes()
    {
        var source = TestPipeline.NewCase();
        await Pipeline.RunAsync(source: source);
        var unit = source.System.Generators[0];
        (unit.RampMwPerMin, unit.MinUpH, unit.StartupCost, unit.CostCurve[^1].CostPerH) = (2, 3, 700, 2100);

        await Pipeline.RunAsync(source: source);
        Assert.Single(Stages.Mtdp.Requests);
        unit.CostCurve[^1].CostPerH = 2500;
        await Pipeline.RunAsync(source: source);

        Assert.Equal(2, Stages.Mtdp.Requests.Count);
    }

    [Fact]
    public async Task A_stage_with_a_new_version_is_not_served_the_old_results()
    {
        await Pipeline.RunAsync();
        var redeployed = new ScriptedStages();
        redeployed.Reserve.AlgorithmVersion = "2";
        await using var later = await TestPipeline.StartAsync(Store.Path, redeployed);

        var run = await later.RunAsync();

        Assert.Equal([0, 1, 0, 0, 0], redeployed.Calls);
        Assert.Equal(
            "2", (await later.Runs.ResultAsync(run.Id)).Stages.Single(stage => stage.Stage == StageNames.Reserve).AlgorithmVersion);
    }

    [Fact]
    public async Task Running_out_of_time_is_not_remembered()
    {
        var usual = Stages.Commitment.Answer;
        Stages.Commitment.Answer = _ => new() { Status = CommitmentStatus.NoSchedule };
        await Pipeline.RunAsync();
        Stages.Commitment.Answer = usual;

        Assert.True((await Pipeline.RunAsync()).Published);
    }

    [Fact]
    public async Task An_outage_or_a_new_initial_state_redoes_only_commitment_and_verification()
    {
        await Pipeline.RunAsync();
        var changed = TestPipeline.NewCase();
        changed.System.Generators[0].InitialH = 3;
        changed.Outages.Add(new Outage { Generator = "B", Start = new(), End = new() { Seconds = int.MaxValue } });

        await Pipeline.RunAsync(source: changed);

        Assert.Equal([1, 1, 1, 2, 2], Stages.Calls);
    }

    [Theory]
    [InlineData("forecast", new[] { 2, 2, 1, 2, 2 })]
    [InlineData("reserve", new[] { 1, 2, 1, 2, 2 })]
    [InlineData("mtdp", new[] { 1, 1, 2, 2, 2 })]
    [InlineData("commitment", new[] { 1, 1, 1, 2, 2 })]
    [InlineData("verification", new[] { 1, 1, 1, 1, 2 })]
    public async Task A_rerun_redoes_its_stage_and_what_is_downstream(string stage, int[] calls)
    {
        var parent = await Pipeline.RunAsync();

        var rerun = await Pipeline.EndOfAsync(await Runs.RerunAsync(new RerunRequest { RunId = parent.Id, Stage = stage }));

        Assert.Equal(calls, Stages.Calls);
        Assert.Equal((parent.Id, true), (rerun.ParentId, rerun.Published));
        Assert.Equal(parent, await Runs.GetAsync(parent.Id));
    }

    [Fact]
    public async Task A_rerun_does_not_keep_an_upstream_result_whose_inputs_have_changed()
    {
        var parent = await Pipeline.RunAsync();
        var changed = TestPipeline.NewCase();
        changed.System.Generators[0].InertiaS = 2;
        var request =
            new RerunRequest { RunId = parent.Id, Stage = StageNames.Commitment, CaseId = (await Pipeline.RequestAsync(changed)).CaseId };

        await Pipeline.EndOfAsync(await Runs.RerunAsync(request));

        Assert.Equal([1, 1, 2, 2, 2], Stages.Calls);
    }

    [Fact]
    public async Task A_supplied_schedule_cannot_be_rerun_on_another_case()
    {
        var parent = await Pipeline.RunAsync(request => request.Schedule = new Schedule { Periods = { new PeriodSchedule() } });
        var reordered = TestPipeline.NewCase();
        (reordered.System.Generators[0], reordered.System.Generators[1]) = (reordered.System.Generators[1], reordered.System.Generators[0]);
        var caseId = (await Pipeline.RequestAsync(reordered)).CaseId;

        await Assert.ThrowsAsync<InputException>(
            () => Runs.RerunAsync(new RerunRequest { RunId = parent.Id, Stage = StageNames.Verification, CaseId = caseId }));
    }

    [Fact]
    public async Task A_stage_that_the_run_does_not_have_cannot_be_rerun()
    {
        var parent = await Pipeline.RunAsync(request => request.Target = StageNames.Reserve);

        var refusal = await Assert.ThrowsAsync<InputException>(
            () => Runs.RerunAsync(new RerunRequest { RunId = parent.Id, Stage = StageNames.Mtdp }));

        Assert.Contains("it has forecast, reserve", refusal.Message);
    }
}
