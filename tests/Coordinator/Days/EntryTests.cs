using System.Text;
using Headroom.Coordinator.Tests.Support;
using Headroom.Grid.Cases;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Coordinator.Tests.Days;

/// <summary>A day's inputs are its folder with the operators' entries laid over it.</summary>
public class EntryTests : OperatingDayTest
{
    [Fact]
    public async Task An_outage_until_further_notice_reaches_the_next_days_and_a_false_alarm_leaves_none_of_them()
    {
        var today = await SettleAsync();
        GoTo(12);
        var tomorrow = await SettleAsync(NextDay);

        await Pipeline.EndOfAsync(await Runs.ReplanAsync(
            new() { RunId = today.Id, From = "12:00", Reason = "B has tripped", OpenOutages = { new Outage { Generator = "B" } } }));

        Assert.Equal(24, (await HoursOffAsync(await SettleAsync(NextDay), unit: 1)).Count);
        var listed = Assert.Single((await Runs.OutagesAsync()).Outages);
        Assert.Equal(
            new ListedOutage { Id = listed.Id, Generator = "B", Start = "2024-06-20T12:00+02:00", Source = "operator", Reason = "B has tripped" }, listed);
        var entry = Assert.Single((await Runs.DayAsync(NextDay)).Entries);
        Assert.Equal(new Authorship { Role = "operator", Time = At(12), Reason = "B has tripped" }, entry.Entered);

        var request = new EndOutageRequest { Id = listed.Id, Reason = "a false alarm" };
        Assert.Equal(await Runs.EndOutageAsync(request), await Runs.EndOutageAsync(request));

        await Runs.PublishAsync(new() { RunId = today.Id, Reason = "B is running" });
        await Runs.PublishAsync(new() { RunId = tomorrow.Id, Reason = "B is running" });
        Assert.Empty((await Runs.OutagesAsync()).Outages);
        Assert.Equal(CheckState.Passed, (await SettleAsync()).Standing.Check?.State ?? CheckState.Passed);
        Assert.Equal(DayColour.Green, (await StatusAsync(NextDay)).Colour);
        Assert.Contains(
            $"the operator withdrew entry {listed.Id} (a false alarm): B is no longer out from 2024-06-20 12:00 until further notice", await LogAsync(NextDay));
    }

    [Fact]
    public async Task An_outage_is_ended_at_a_time_and_bad_requests_change_nothing()
    {
        FileOutages(Out("C", 30, 31));
        await ReplanAsync(await SettleAsync(), "14:00", Out("B", 14, 22));
        var (entered, filed) = ((await Runs.OutagesAsync()).Outages[0], (await Runs.OutagesAsync()).Outages[1]);
        (EndOutageRequest Request, string Cause)[] refused =
        [
            (new() { Id = entered.Id, At = "23:00", Reason = "later" }, "must not be after"),
            (new() { Id = entered.Id, At = "teatime", Reason = "soon" }, "such as 14:00"),
            (new() { Id = entered.Id, Reason = " " }, "is needed"),
            (new() { Id = filed.Id, Reason = "not ours" }, "outages.csv"),
            (new() { Id = "none", Reason = "unknown" }, "no outage 'none'"),
        ];
        foreach (var (request, cause) in refused)
        {
            Assert.Contains(cause, (await Assert.ThrowsAnyAsync<Exception>(() => Runs.EndOutageAsync(request))).Message);
        }

        await Runs.EndOutageAsync(new() { Id = entered.Id, At = "18:00", Reason = "mended early" });

        Assert.Equal([("B", "2024-06-20T18:00+02:00", "operator"), ("C", "2024-06-21T07:00+02:00", "folder")],
            (await Runs.OutagesAsync()).Outages.Select(outage => (outage.Generator, outage.End, outage.Source)));
        Assert.Contains("(mended early): B was out from 14:00 to 22:00, and is now out from 14:00 to 18:00", await LogAsync());
    }

    [Fact]
    public async Task An_outage_without_an_end_lasts_to_the_days_end_and_the_next_day_lists_the_start_that_follows()
    {
        var today = await SettleAsync();
        GoTo(12);
        var tomorrow = await SettleAsync(NextDay);

        await ReplanAsync(today, "12:00", new Outage { Generator = "B" });

        Assert.Equal(tomorrow.Id, (await SettleAsync(NextDay)).Id);
        var changes = Encoding.UTF8.GetString(ResultFiles.Render(await Runs.ResultAsync(tomorrow.Id), ResultFiles.Changes));
        Assert.StartsWith("2024-06-21T00:00+02:00,B,start", changes.Split('\n')[1]);
    }

    [Fact]
    public async Task An_operators_value_outlasts_other_changes_of_the_folder_until_it_is_withdrawn()
    {
        var first = await SettleAsync();
        await RerunWithAsync(first, source => source.System.Generators[0].RampMwPerMin = 0.5);

        Edit("generators.csv", "A,1,40,200,1,4,4,500", "A,1,40,200,1,4,4,700");

        Assert.Equal((0.5, 700), await UnitAsPlannedAgainAsync());
        Assert.Contains("generator A ramp_mw_per_min 1 → 0.5", await LogAsync());
        Assert.Contains("the daily case's files changed: generator A startup_cost 500 → 700", await LogAsync());

        Edit("generators.csv", "A,1,40,200,1,", "A,1,40,200,0.25,");

        var status = await StatusAsync();
        Assert.Equal(DayColour.Amber, status.Colour);
        Assert.Contains("The folder now gives generator A ramp_mw_per_min as 0.25.", status.Reasons[0]);
        await Runs.WithdrawEntryAsync(new() { Id = Assert.Single((await Runs.DayAsync(Day)).Entries).Id, Reason = "the folder is right" });
        Assert.Equal((0.25, 700), await UnitAsPlannedAgainAsync());

        async Task<(double, double)> UnitAsPlannedAgainAsync()
        {
            var unit = (await Runs.ResultAsync((await ReplanAsync(await SettleAsync(), "00:00")).Id)).System.Generators[0];
            return (unit.RampMwPerMin, unit.StartupCost);
        }
    }

    [Fact]
    public async Task An_operators_forecast_gives_way_to_the_folders_next_one_even_if_that_has_dropped_the_morning()
    {
        await RerunWithAsync(await SettleAsync(), source => source.Forecast.LoadMw[(21 * 24) + 15] = 500);
        GoTo(10);

        var rows = File.ReadAllLines(Folder["case/forecast.csv"]);
        File.WriteAllLines(Folder["case/forecast.csv"], [rows[0], .. rows.Skip(1 + (21 * 24) + 10)]);
        await SettleAsync();
        Assert.Single((await Runs.DayAsync(Day)).Entries);
        Edit("forecast.csv", "20T17:00+02:00,470", "20T17:00+02:00,480");
        await SettleAsync();

        Assert.Empty((await Runs.DayAsync(Day)).Entries);
        Assert.Contains("files changed: load 15:00–16:00 500.0 → 470.0 MW; load 17:00–18:00 470.0 → 480.0 MW", await LogAsync());
    }

    [Fact]
    public async Task A_case_that_lacks_a_firm_outage_cannot_bring_the_unit_back()
    {
        var stale = await Runs.UploadAsync(new CaseContent { Case = CaseReader.Read(Folder["case"]) });
        FileOutages(Out("C", 3, 9));
        var replan = await ReplanAsync(await SettleAsync(), "00:00", Out("B"));

        var rerun = await Pipeline.EndOfAsync(await Runs.RerunAsync(new() { RunId = replan.Id, Stage = StageNames.Commitment, CaseId = stale }));
        var trial = await Pipeline.EndOfAsync(
            await Runs.RerunAsync(new() { RunId = rerun.Id, Stage = StageNames.Commitment, CaseId = stale, WhatIf = true }));

        Assert.Equal((6, 6, 0), ((await HoursOffAsync(rerun, 1)).Count, (await HoursOffAsync(rerun, 2)).Count, (await HoursOffAsync(trial, 1)).Count));
        Assert.Contains("'B' is out from 14:00 to 20:00, which the new case lacks", string.Concat(trial.Warnings));
        GoTo(1);
        await Runs.PublishAsync(new() { RunId = trial.Id, Reason = "cheaper" });
        Assert.Equal(DayColour.Red, (await StatusAsync()).Colour);
    }

    [Fact]
    public async Task Pruning_keeps_the_case_that_holds_an_entrys_value()
    {
        var first = await SettleAsync();
        await RerunWithAsync(first, source => source.System.Generators[0].RampMwPerMin = 0.5);
        Edit("generators.csv", "A,1,40,200,1,4,4,500", "A,1,40,200,1,4,4,700");
        await RerunAsync(await SettleAsync());
        GoTo(-6);

        Assert.True((await Runs.PruneAsync(new() { KeepDays = 0 })).ArtifactsRemoved > 0);

        Assert.Equal(0.5, (await Runs.ResultAsync((await RerunAsync(await SettleAsync())).Id)).System.Generators[0].RampMwPerMin);
    }

    private async Task RerunWithAsync(Run parent, Action<Case> change)
    {
        var source = CaseReader.Read(Folder["case"]);
        change(source);
        var caseId = await Runs.UploadAsync(new CaseContent { Case = source });
        await Pipeline.EndOfAsync(await Runs.RerunAsync(new() { RunId = parent.Id, Stage = StageNames.Commitment, CaseId = caseId }));
    }
}
