using Headroom.Coordinator.Tests.Support;
using Headroom.V1;

namespace Headroom.Coordinator.Tests.Days;

public class CheckTests : OperatingDayTest
{
    [Fact]
    public async Task An_infeasible_rerun_turns_the_schedule_red_until_it_is_replaced_and_the_next_day_says_so()
    {
        var first = await SettleAsync();

        var impossible = await RerunAsync(first, [Out("A"), Out("B"), Out("C")]);

        Assert.Equal(StandingKind.Unsuccessful, impossible.Standing.Kind);
        Assert.Contains("may not run", (await SettleAsync()).Standing.Check.Findings[0]);
        Assert.Equal(["succeeded", "failed", "check_failed"], (await NoticesAsync()).Select(notice => notice.Event));
        GoTo(12);
        Assert.Contains("does not verify", (await SettleAsync(NextDay)).Standing.StartNote);
        Assert.True((await SettleAsync()).Standing.FailsCheck);

        var mended = await RerunAsync(impossible, [Out("A")]);

        Assert.True(await SettleAsync() is { Standing.Check: null } inForce && inForce.Id == mended.Id);
        Assert.True(await SettleAsync(NextDay) is { Standing: { StartNote: "", Check.State: CheckState.Passed } });
    }

    [Fact]
    public async Task A_following_day_whose_start_no_longer_fits_fails_its_check_and_is_replanned()
    {
        var today = await SettleAsync();
        Assert.Contains("own initial state", today.Standing.StartNote);
        GoTo(12);
        var tomorrow = await SettleAsync(NextDay);
        GoTo(22);

        var replan = await ReplanAsync(today, "22:00", Out("B", 22, 24));

        var again = await SettleAsync(NextDay);
        Assert.Equal((replan.Id, tomorrow.Id), (again.Spec.PreviousRunId, again.Standing.Replaces));
        Assert.Equal([0, 1], await HoursOffAsync(again, unit: 1));
        Assert.Equal(["check_failed", "succeeded"], (await NoticesAsync())[^2..].Select(notice => notice.Event));
    }

    [Fact]
    public async Task In_the_day_a_filed_outage_is_checked_from_the_present_and_left_to_the_operator()
    {
        var first = await SettleAsync();
        GoTo(10.5);

        // The forecast has moved on, and no longer covers today.
        var forecast = File.ReadAllLines(Folder["case/forecast.csv"]);
        File.WriteAllLines(Folder["case/forecast.csv"], forecast.Where(row => !row.StartsWith(Day, StringComparison.Ordinal)));
        FileOutages(Out("B", 8, 10));
        Assert.Equal(CheckState.Passed, (await SettleAsync()).Standing.Check.State);
        FileOutages(Out("B", 8, 10.75));
        Assert.True(await SettleAsync() is { Standing.FailsCheck: true } inForce && inForce.Id == first.Id);

        var replan = await ReplanAsync(first, "11:00");

        Assert.Contains("still use it", Assert.Single(replan.Warnings));
        Assert.True((await SettleAsync()).Standing.FailsCheck);
        GoTo(11);
        Assert.False((await SettleAsync()).Standing.FailsCheck);
    }

    [Fact]
    public async Task A_change_that_leaves_the_day_as_it_is_starts_nothing()
    {
        await SettleAsync();

        FileOutages(Out("B", 50, 60));
        await SettleAsync();

        Assert.Single(await AllAsync());
    }

    [Fact]
    public async Task An_operators_outage_outlasts_a_change_of_the_files_and_reaches_the_next_day()
    {
        await RerunAsync(await SettleAsync(), [Out("B", 20, 30)]);

        FileOutages(Out("C", 3, 4));

        var today = await SettleAsync();
        Assert.Equal([20, 21, 22, 23], await HoursOffAsync(today, unit: 1));
        Assert.Equal([3], await HoursOffAsync(today, unit: 2));
        GoTo(12);
        Assert.Equal([0, 1, 2, 3, 4, 5], await HoursOffAsync(await SettleAsync(NextDay), unit: 1));
    }

    [Fact]
    public async Task A_replan_that_keeps_coming_periods_cannot_hide_an_outage_in_them()
    {
        var first = await SettleAsync();
        GoTo(9);

        await ReplanAsync(first, "20:00", Out("B", 14, 22));

        Assert.True((await SettleAsync()).Standing.FailsCheck);
    }

    [Fact]
    public async Task A_check_without_a_verdict_counts_as_failed_and_is_tried_again()
    {
        await SettleAsync();
        var usual = Stages.Verification.Answer;
        Stages.Verification.Answer = _ => throw new InvalidOperationException("out of memory");

        Edit("renewables.csv", "wind,40", "wind,45");

        Assert.Contains("out of memory", (await SettleAsync()).Standing.Check.Findings[0]);
        Stages.Verification.Answer = usual;
        GoTo(-11.9);
        Assert.Equal(CheckState.Passed, (await SettleAsync()).Standing.Check.State);
    }
}
