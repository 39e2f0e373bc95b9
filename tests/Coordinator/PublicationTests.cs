using Headroom.Coordinator.Tests.Support;
using Headroom.V1;

namespace Headroom.Coordinator.Tests;

public class PublicationTests : PipelineTest
{
    [Fact]
    public async Task A_secure_schedule_is_published_with_its_figures()
    {
        var run = await Pipeline.RunAsync();

        Assert.True(run.Published);
        Assert.Equal([1, 1, 1, 1, 1], Stages.Calls);
        var expected = new RunFigures
        {
            Cost = 1000,
            Gap = 0.004,
            MeanReserveUpMw = 30,
            MeanReserveDownMw = 20,
            RocofMargin = 0.5,
            NadirMargin = 0.25,
            SteadyMargin = 0,
        };
        Assert.Equal(expected, run.Figures);
    }

    [Theory]
    [InlineData(CommitmentStatus.Feasible, true, true, RunState.Succeeded)]
    [InlineData(CommitmentStatus.Optimal, true, false, RunState.Insecure)]
    [InlineData(CommitmentStatus.Infeasible, true, true, RunState.Infeasible)]
    [InlineData(CommitmentStatus.Infeasible, true, false, RunState.Infeasible)]
    [InlineData(CommitmentStatus.Infeasible, false, true, RunState.Infeasible)]
    [InlineData(CommitmentStatus.NoSchedule, false, true, RunState.NoSchedule)]
    [InlineData(CommitmentStatus.Optimal, false, true, RunState.Failed)]
    [InlineData(CommitmentStatus.Unspecified, true, true, RunState.Failed)]
    public async Task Only_a_feasible_commitment_that_is_verified_secure_is_published(
        CommitmentStatus status, bool scheduled, bool secure, RunState state)
    {
        Stages.Commitment.Answer = request => new() { Status = status, Schedule = scheduled ? ScriptedStages.AllOn(request) : null };
        Stages.Verification.Answer = _ => new() { Secure = secure };

        var run = await Pipeline.RunAsync();

        Assert.Equal(state, run.State);
        Assert.Equal(state == RunState.Succeeded, run.Published);
        Assert.Equal(scheduled ? 1 : 0, Stages.Verification.Requests.Count);
    }

    [Fact]
    public async Task A_stage_that_throws_is_tried_three_times_and_fails_the_run_with_the_cause()
    {
        Stages.Reserve.Answer = _ => throw new DivideByZeroException("no samples");

        var run = await Pipeline.RunAsync();

        Assert.Equal((RunState.Failed, "reserve failed 3 times: DivideByZeroException: no samples"), (run.State, run.Failure));
        Assert.Equal(3, Stages.Reserve.Requests.Count);
        Assert.Equal(StageState.Skipped, run.Stage(StageNames.Commitment).State);
    }

    [Fact]
    public async Task Bad_input_found_by_a_stage_is_not_tried_again()
    {
        Stages.Forecast.Answer = _ => throw new InputException("history.csv", "is too short");

        var run = await Pipeline.RunAsync();

        Assert.Equal(RunState.Invalid, run.State);
        Assert.Equal("history.csv: is too short", Assert.Single(run.Problems).Describe());
        Assert.Single(Stages.Forecast.Requests);
    }

    [Fact]
    public async Task Cancelling_stops_the_stage_and_keeps_nothing_that_it_returns()
    {
        Stages.Commitment.Held = true;
        var run = await Pipeline.UntilAsync(await Pipeline.SubmitAsync(), run => run.Stage(StageNames.Commitment).Progress?.Gap == 0.5);

        Assert.Equal(RunState.Cancelled, (await Runs.CancelAsync(run.Id)).State);
        await Eventually.TrueAsync(() => Stages.Commitment.WasStopped);

        Assert.False((await Pipeline.RunAsync()).Stage(StageNames.Commitment).Reused);
        Assert.False((await Runs.GetAsync(run.Id)).Published);
    }

    [Fact]
    public async Task Cancelling_a_finished_run_changes_nothing()
    {
        var run = await Pipeline.RunAsync();

        Assert.Equal(run, await Runs.CancelAsync(run.Id));
    }
}
