using Dapper;
using Headroom.Coordinator.Daily;
using Headroom.Coordinator.DailyCase;
using Headroom.Coordinator.Store;
using Headroom.Coordinator.Tests.Support;
using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Coordinator.Tests.Days;

/// <summary>A day's colour follows from what is known now, and not from what was last stored.</summary>
public class StatusTests : OperatingDayTest
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_day_that_was_published_by_hand_follows_the_folder(bool isFiledBeforePublishing)
    {
        GoTo(13);
        await SettleAsync();
        var run = await Pipeline.RunAsync(request => request.Settings = new() { ReserveUpMw = 1, ReserveDownMw = 1 }, CaseReader.Read(Folder["case"]));
        FileOutages(isFiledBeforePublishing ? [Out("B", 16, 24)] : []);
        await Runs.PublishAsync(new() { RunId = run.Id, Reason = "the first day" });

        FileOutages(Out("B", 16, 24));

        Assert.Equal(DayColour.Blue, (await Runs.DayAsync(Day)).Status.Colour);
        Assert.Equal("The schedule in force is no longer valid.", (await StatusAsync()).Headline);
    }

    [Fact]
    public async Task A_state_for_a_later_hour_does_not_excuse_the_hours_before_it()
    {
        var first = await SettleAsync();
        GoTo(14.7);
        FileOutages(Out("B", 14, 22));
        await SettleAsync();

        await Pipeline.EndOfAsync(await Runs.ReplanAsync(new() { RunId = first.Id, From = "18:00", State = { new MeasuredState { Id = "A", PowerMw = 90 } } }));

        Assert.Equal(DayColour.Red, (await StatusAsync()).Colour);
        GoTo(17.9);
        Assert.Equal(DayColour.Red, (await StatusAsync()).Colour);
        GoTo(18);
        Assert.Equal(CheckState.Passed, (await SettleAsync()).Standing.Check.State);
    }

    [Fact]
    public async Task A_measured_state_is_a_seam_at_which_the_check_begins_anew()
    {
        var first = await SettleAsync();
        GoTo(13.9);

        await Pipeline.EndOfAsync(await Runs.ReplanAsync(new() { RunId = first.Id, From = "14:00", State = { new MeasuredState { Id = "A", PowerMw = 150 } } }));

        Assert.Equal(CheckState.Passed, (await SettleAsync()).Standing.Check.State);

        // Tomorrow's schedule is being made at this hour too, and its verification may come between the two.
        var ofToday = Stages.Verification.Requests.Where(asked => asked.Day.Periods[0].Start < At(24));
        Assert.Equal(
            [(At(13), 1, 100), (At(14), 10, 150)],
            ofToday.TakeLast(2).Select(asked => (asked.Day.Periods[0].Start, asked.Day.Periods.Count, asked.System.Generators[0].InitialMw)));
    }

    [Fact]
    public async Task While_the_folder_cannot_be_read_each_day_says_that_it_is_no_longer_being_checked()
    {
        var today = await SettleAsync();
        GoTo(12);
        await SettleAsync(NextDay);

        File.WriteAllText(Folder["case/outages.csv"], "generator,start,end\nB,teatime,\n");

        foreach (var status in new[] { await StatusAsync(), await StatusAsync(NextDay) })
        {
            Assert.Equal((DayColour.Red, "The schedule in force is no longer being checked."), (status.Colour, status.Headline));
            Assert.Contains("outages.csv, row 2, column start", status.Reasons[0]);
        }

        Assert.True((await Runs.OutagesAsync()).HasWarning);
        Assert.Equal("in force, no longer checked", (await Runs.GetAsync(today.Id)).Standing.Words());
        FileOutages();
        Assert.Equal(DayColour.Green, (await StatusAsync(NextDay)).Colour);
        Assert.Equal(
            ["checks_suspended", "checks_suspended", "checks_resumed", "checks_resumed"], (await NoticesAsync())[^4..].Select(notice => notice.Event));
    }

    [Fact]
    public async Task A_day_whose_case_the_store_has_lost_is_shown_with_that_cause()
    {
        var run = await SettleAsync();
        await Pipeline.Get<Database>().WriteAsync(db => db.ExecuteAsync("DELETE FROM artifacts WHERE id = @CaseId", new { run.Spec.CaseId }), default);
        Pipeline.Get<CaseStore>().Forget();

        var status = (await Runs.DayAsync(Day)).Status;

        Assert.Equal(DayColour.Red, status.Colour);
        Assert.Contains("The store is damaged", status.Reasons[0]);
    }

    [Fact]
    public async Task A_folder_that_never_comes_to_rest_is_read_all_the_same()
    {
        await SettleAsync();
        FileOutages(Out("A"), Out("B"), Out("C"));

        for (var second = 1; second <= 25; second++)
        {
            File.AppendAllText(Folder["case/meters.txt"], "1");
            Clock.Advance(TimeSpan.FromSeconds(1));
            await Pipeline.Get<DailyScheduler>().CheckAsync(default);
        }

        Assert.Contains("A is out from 14:00 to 20:00", await LogAsync());
        File.AppendAllText(Folder["case/meters.txt"], "1");
        Assert.False(Pipeline.Get<DailyFolder>().HasNews());
    }

    [Fact]
    public async Task A_schedule_in_force_is_checked_again_once_Verification_is_upgraded()
    {
        var first = await SettleAsync();
        GoTo(1);
        Stages.Verification.Answer = _ => new() { Violations = { new Violation { Kind = "nadir", Message = "8 Hz against a limit of 4" } } };
        Stages.Verification.AlgorithmVersion = "2";

        await RestartAsync();
        AnnounceWorkers();

        var check = (await SettleAsync()).Standing.Check;
        Assert.Equal((CheckState.Failed, "Verification was upgraded"), (check.State, check.Cause));
        Assert.Single(await AllAsync(), run => run.Spec.CheckedRunId == first.Id);
    }

    [Fact]
    public async Task A_coming_day_that_an_upgraded_Verification_rejects_is_planned_again_from_the_same_inputs()
    {
        var first = await SettleAsync();
        var usual = Stages.Verification.Answer;
        Stages.Verification.Answer = request => request.ClaimedCost is null ? new() { Violations = { new Violation { Kind = "nadir" } } } : usual(request);
        Stages.Verification.AlgorithmVersion = "2";

        await RestartAsync();
        AnnounceWorkers();

        Assert.Equal(first.Id, (await SettleAsync()).Standing.Replaces);
        Assert.Equal(3, (await AllAsync()).Count);
    }
}
