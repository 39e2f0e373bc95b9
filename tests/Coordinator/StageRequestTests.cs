using Headroom.Coordinator.Tests.Support;
using Headroom.V1;

namespace Headroom.Coordinator.Tests;

public class StageRequestTests : PipelineTest
{
    [Theory]
    [InlineData("forecast", TinyCase.Date, new[] { 1, 0, 0, 0, 0 })]
    [InlineData("reserve", TinyCase.Date, new[] { 1, 1, 0, 0, 0 })]
    [InlineData("mtdp", "", new[] { 0, 0, 1, 0, 0 })]
    [InlineData("commitment", TinyCase.Date, new[] { 1, 1, 1, 1, 0 })]
    public async Task A_run_stops_at_its_target_and_publishes_nothing(string target, string date, int[] calls)
    {
        var run = await Pipeline.RunAsync(request => (request.Target, request.Date) = (target, date));

        Assert.Equal((RunState.Succeeded, false), (run.State, run.Published));
        Assert.Equal(calls, Stages.Calls);
    }

    [Fact]
    public async Task A_given_reserve_needs_no_history_and_reaches_both_commitment_and_verification()
    {
        var bare = TestPipeline.NewCase();
        (bare.History, bare.SecondaryReserve) = (null, null);

        await Pipeline.RunAsync(request => request.Settings = new() { ReserveUpMw = 55, ReserveDownMw = 0 }, bare);

        Assert.Equal([0, 0, 1, 1, 1], Stages.Calls);
        var reserve = Stages.Commitment.Requests.Single().Reserve;
        Assert.Equal(Enumerable.Repeat((55.0, 0.0), 24), reserve.Periods.Select(period => (period.UpMw, period.DownMw)));
        Assert.Equal(reserve, Stages.Verification.Requests.Single().Reserve);
    }

    [Fact]
    public async Task No_stage_sees_history_from_the_day_or_later()
    {
        await Pipeline.RunAsync(request => request.Date = "2024-06-18");

        var lastInterval = new DateTimeOffset(2024, 6, 17, 23, 45, 0, TimeSpan.FromHours(2)).ToUnixTimeSeconds();
        Assert.Equal(lastInterval, Stages.Forecast.Requests.Single().History.StartUnixS.Max());
        Assert.Equal(lastInterval, Stages.Reserve.Requests.Single().History.StartUnixS.Max());
    }

    [Fact]
    public async Task A_supplied_schedule_is_verified_over_the_published_periods_and_not_published()
    {
        var source = TestPipeline.NewCase();
        source.LookAheadHours = 6;
        var supplied = new Schedule { Periods = { Enumerable.Repeat(new PeriodSchedule(), 24) } };

        var run = await Pipeline.RunAsync(request => request.Schedule = supplied, source);

        Assert.Equal((RunState.Succeeded, false), (run.State, run.Published));
        Assert.Equal([1, 1, 0, 0, 1], Stages.Calls);
        var asked = Stages.Verification.Requests.Single();
        Assert.Equal((supplied, 24, 24), (asked.Schedule, asked.Day.Periods.Count, asked.Reserve.Periods.Count));
        Assert.Equal(30, Stages.Reserve.Requests.Single().Day.Periods.Count);
    }

    [Fact]
    public async Task An_instance_without_dynamics_needs_only_commitment_and_verification()
    {
        var source = TestPipeline.NewCase();
        source.System.Frequency = null;
        var instance = new Instance { System = source.System, Day = Grid.Cases.CaseDays.Day(source, new NodaTime.LocalDate(2024, 6, 20)) };
        var caseId = await Runs.UploadAsync(new CaseContent { Instance = instance });

        var run = await Pipeline.EndOfAsync(await Runs.SubmitAsync(new SubmitRunRequest { CaseId = caseId }));

        Assert.True(run.Published);
        Assert.Equal([0, 0, 0, 1, 1], Stages.Calls);
        Assert.Null(Stages.Commitment.Requests.Single().Reserve);
    }
}
