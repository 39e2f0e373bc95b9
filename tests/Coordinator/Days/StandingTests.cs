using Headroom.Coordinator.Tests.Support;
using Headroom.V1;

namespace Headroom.Coordinator.Tests.Days;

public class StandingTests : OperatingDayTest
{
    [Fact]
    public async Task A_replaced_run_says_so_and_its_rerun_stays_out_of_force()
    {
        var first = await SettleAsync();
        GoTo(-11);
        var second = await RerunAsync(first, [Out("B")], reason: "B is out from 14:00");

        var third = await RerunAsync(first);

        Assert.Equal(second.Id, (await SettleAsync()).Id);
        Assert.Equal(
            $"Replaced by run {second.Id} at 2024-06-19 11:00 UTC: B is out from 14:00.",
            (await Runs.ResultAsync(first.Id)).Standing.Describe());
        Assert.Equal((true, true, false, false), (third.IsWhatIf, third.HasSecureSchedule, third.Published, third.Daily));
        Assert.Equal(
            [("succeeded", first.Id), ("succeeded", second.Id)], (await NoticesAsync()).Select(notice => (notice.Event, notice.Run.Id)));
    }

    [Fact]
    public async Task A_what_if_changes_nothing_until_it_is_published_with_a_reason()
    {
        var first = await SettleAsync();
        var trial = await RerunAsync(first, [Out("B")], whatIf: true);
        Assert.Equal(first, await SettleAsync());

        await Assert.ThrowsAsync<InputException>(() => Runs.PublishAsync(new() { RunId = trial.Id, Reason = " " }));
        await Assert.ThrowsAsync<InputException>(() => Runs.PublishAsync(new() { RunId = trial.Id, Reason = "two\nlines" }));
        await Assert.ThrowsAsync<InputException>(() => Runs.PublishAsync(new() { RunId = trial.Id, Reason = "stale", Replaces = "" }));
        var request = new PublishRequest { RunId = trial.Id, Reason = "B is out after all", Replaces = first.Id };
        var published = await Runs.PublishAsync(request);

        Assert.Equal(published, await Runs.PublishAsync(request));
        Assert.Equal(published, await SettleAsync());
        var day = await Runs.DayAsync(Day);
        Assert.Equal((trial.Spec.CaseId, $"Run {trial.Id} was published, replacing {first.Id}: B is out after all"),
            (day.CaseId, day.Changes[^1].Describe()));
    }

    [Fact]
    public async Task A_schedule_that_is_put_back_comes_first_in_the_released_query_and_is_checked()
    {
        var first = await SettleAsync();
        await RerunAsync(first, [Out("B")]);

        await Runs.PublishAsync(new() { RunId = first.Id, Reason = "by mistake" });

        Assert.Equal(first.Id, (await Runs.ListAsync(new() { Date = Day, DailyOnly = true, PublishedOnly = true })).Runs[0].Id);
        Assert.True(await SettleAsync() is { Standing.FailsCheck: true } inForce && inForce.Id == first.Id);
        Assert.Equal(["succeeded", "succeeded", "checking", "check_failed"], (await NoticesAsync()).Select(notice => notice.Event));
        Assert.Contains(DayChangeKind.PutBack, (await Runs.DayAsync(Day)).Changes.Select(change => change.Kind));
    }

    [Fact]
    public async Task A_rerun_does_not_override_a_publication_that_overtook_it()
    {
        var first = await SettleAsync();
        var trial = await RerunAsync(first, whatIf: true);
        Stages.Commitment.Held = true;
        var slow = await Runs.RerunAsync(new() { RunId = first.Id, Stage = StageNames.Commitment });

        await Runs.PublishAsync(new() { RunId = trial.Id, Reason = "chosen" });
        Stages.Commitment.Held = false;

        Assert.True(await Pipeline.EndOfAsync(slow) is { IsWhatIf: true, Published: false });
        Assert.Equal((trial.Id, "not_in_force"), ((await SettleAsync()).Id, (await NoticesAsync())[^1].Event));
    }

    [Fact]
    public async Task A_rerun_warns_when_it_changes_the_past_or_drops_an_outage()
    {
        var withOutage = await RerunAsync(await SettleAsync(), [Out("B")]);
        GoTo(13);

        var rerun = await RerunAsync(withOutage, outages: []);

        Assert.All(["'B' had an outage", "that are over"], part => Assert.Contains(part, string.Concat(rerun.Warnings)));
        Assert.DoesNotContain("that are over", string.Concat(withOutage.Warnings));
    }

    [Fact]
    public async Task A_run_without_frequency_limits_keeps_its_parents_inputs_and_can_never_be_published()
    {
        var first = await SettleAsync();
        await RerunAsync(first, [Out("A"), Out("B"), Out("C")]);
        var settings = new RunSettings(first.Spec.Settings) { WithoutFrequencyLimits = true };

        var free = await Pipeline.EndOfAsync(
            await Runs.RerunAsync(new() { RunId = first.Id, Stage = StageNames.Commitment, Settings = settings }));

        Assert.Equal(
            (RunState.Succeeded, true, false, first.Spec.CaseId), (free.State, free.IsWhatIf, free.HasSecureSchedule, free.Spec.CaseId));
        Assert.Null(Stages.Commitment.Requests.Last().System.Frequency);
        Assert.Equal(free.Id, (await Runs.ListAsync(new() { ParentId = first.Id })).Runs[0].Id);
        await Assert.ThrowsAsync<InputException>(() => Runs.PublishAsync(new() { RunId = free.Id, Reason = "cheaper" }));
        Assert.False((await Pipeline.RunAsync(request => request.Settings = settings)).Published);
    }
}
