using System.Globalization;
using Headroom.Grid.Cases;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.EndToEnd.Tests.Dashboard;

/// <summary>A control-room planner's day, in a browser, on a server with a daily run.</summary>
[Trait("Speed", "Slow")]
public class OperatingDayTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Afternoon = "2024-06-20T14:00+02:00,2024-06-20T20:00+02:00";

    [Fact]
    public async Task A_replaced_run_says_so_its_rerun_stays_a_what_if_and_putting_it_back_turns_the_day_red()
    {
        await using var site = await Site.StartDailyAsync();
        await using var user = await chromium.VisitAsync(site.Url);
        var first = await site.InForceAsync();
        await user.SignInAsync(Site.Operator, $"/runs/{first.Id}");
        await user.SeeAsync("#verdict", "In force since");
        await user.SeeAsync("#verdict", "initial state");

        var withOutage = await site.Runs.UploadAsync(new CaseContent { Case = CaseReader.Read(CaseWithOutages(site, $"C,{Afternoon}")) });
        var second = await site.Runs.RerunAsync(new() { RunId = first.Id, Stage = "commitment", CaseId = withOutage, Reason = "C has a tube leak" });

        // The page that was open learns of it by itself.
        await user.SeeAsync("#verdict", "REPLACED");
        Assert.Matches($"Replaced by run {second.Id} .*C has a tube leak", await user.TextAsync("#verdict"));
        Assert.DoesNotContain("verified and secure", await user.TextAsync("#verdict"));
        Assert.Contains("REPLACED-schedule.csv", await user.Page.EvaluateExpressionAsync<string>(
            "fetch(location.href + '/files/schedule.csv').then(file => file.headers.get('Content-Disposition'))"));
        Assert.Equal("replaced", await user.Page.EvaluateExpressionAsync<string>(
            "fetch(location.href + '/files/summary.json').then(file => file.json()).then(summary => summary.standing.kind)"));

        await user.ClickAsync("Rerun from a stage");
        await user.FollowAsync("Rerun");
        await user.SeeAsync("#verdict", "WHAT-IF");
        Assert.Equal(second.Id, (await site.InForceAsync()).Id);

        await user.GoAsync($"/runs/{first.Id}");
        await user.FollowAsync("Put back…");
        await user.SeeAsync("main > .banner.bad", "C is out 14:00–20:00, and is scheduled at up to");
        await user.FillAsync("reason", "the leak was a false alarm");
        await user.FollowAsync("Put back");
        await user.SeeAsync("#verdict .banner.bad", "NO LONGER VALID");
        await user.FollowAsync("The day's log and runs");
        await user.SeeAsync("#log", $"Run {first.Id} was put back, replacing {second.Id}: the leak was a false alarm");
        await user.SeeAsync("#log", "failed its check");
        await user.CheckAccessAsync();
        Assert.Empty(user.Faults);
    }

    [Fact]
    public async Task A_reserve_of_zero_is_a_what_if_until_it_is_confirmed_with_a_reason()
    {
        await using var site = await Site.StartDailyAsync();
        await using var user = await chromium.VisitAsync(site.Url);
        var daily = await site.InForceAsync();
        await user.SignInAsync(Site.Operator, $"/runs/{daily.Id}");

        await user.FollowAsync("Work out the cost of frequency security");
        await user.SeeAsync("#security-cost", "Frequency security costs");
        var unlimited = Assert.Single((await site.Runs.ListAsync(new() { ParentId = daily.Id })).Runs);
        Assert.True(unlimited.Figures.Cost < daily.Figures.Cost);
        await user.SeeAsync("#security-cost", $"costs {Figures.Grouped(daily.Figures.Cost - unlimited.Figures.Cost)},");

        await user.ClickAsync("Rerun from a stage");
        await user.FillAsync("reserve_up_mw", "0");
        await user.FollowAsync("Rerun");
        await user.SeeAsync("#verdict", "WHAT-IF");
        await user.FollowAsync("Publish…");
        Assert.Equal("Given reserve up (MW)100", await user.TextAsync("#inputs tbody"));
        await user.ClickAsync("Publish");
        Assert.NotNull(await user.Page.QuerySelectorAsync("[name=reason]:invalid"));
        Assert.Equal(daily.Id, (await site.InForceAsync()).Id);

        await user.FillAsync("reason", "the neighbour holds it <today>");
        await user.CheckAccessAsync();
        await user.FollowAsync("Publish");
        await user.SeeAsync("#verdict", "In force since");
        await user.SeeAsync("#verdict", "the neighbour holds it <today>");
        Assert.Equal(0, (await site.InForceAsync()).Spec.Settings.ReserveUpMw);
        Assert.Empty(user.Faults);
    }

    [Fact]
    public async Task Outages_that_make_the_day_impossible_say_what_to_try_and_turn_the_overview_red_once_confirmed()
    {
        await using var site = await Site.StartDailyAsync();
        await using var user = await chromium.VisitAsync(site.Url);
        await user.SignInAsync(Site.Operator, $"/runs/{(await site.InForceAsync()).Id}");

        await user.ClickAsync("Rerun from a stage");
        await user.UploadAsync("case", Directory.GetFiles(CaseWithOutages(site, $"C,{Afternoon}", $"Peaker,{Afternoon}")));
        await user.FollowAsync("Rerun");
        await user.SeeAsync("#verdict", "INFEASIBLE");
        await user.SeeAsync(".suggestions", "outages.csv that overlaps the shortfall (C, Peaker)");
        await user.FollowAsync("Confirm its inputs…");
        await user.SeeAsync("#inputs", "Outage of Peaker");
        await user.FillAsync("reason", "both units are out");
        await user.FollowAsync("Confirm its inputs");

        await user.FollowAsync("Overview");
        await user.SeeAsync("#tomorrow .banner.bad", "The schedule in force is no longer valid.");
        await user.SeeAsync("#tomorrow .banner.bad", "Outage (C)");
        Assert.Empty(user.Faults);
    }

    [Fact]
    public async Task A_late_forecast_is_tried_again_and_a_trip_at_two_is_replanned_from_there()
    {
        await using var site = await Site.StartDailyAsync(folder => File.Move(Path.Combine(folder, "forecast.csv"), Path.Combine(folder, "late")));
        await using var user = await chromium.VisitAsync(site.Url);
        await user.SignInAsync(Site.Operator);
        await user.SeeAsync("#tomorrow .banner.bad", "forecast.csv");

        // Once its day has begun, the daily run no longer tries again by itself.
        site.Clock.Advance(TimeSpan.FromHours(13));
        File.Move(site.Folder["case/late"], site.Folder["case/forecast.csv"]);
        await user.SignInAsync(Site.Operator);
        await user.FollowAsync("Try again from the case folder");
        await user.SeeAsync("#verdict", "In force since");
        var before = await ScheduleAsync(user);

        await user.FollowAsync("Replan");
        await user.CheckAccessAsync();
        await user.Page.SelectAsync("[name=from]", "2024-06-20T14:00+02:00");
        await user.Page.SelectAsync("[name=unit1]", "C");
        await user.FillAsync("end1", "20:00");
        await File.WriteAllTextAsync(site.Folder["state.csv"], "id,on\nC,0\n");
        await user.UploadAsync("state", site.Folder["state.csv"]);
        await user.FollowAsync("Make the new plan");
        await user.SeeAsync("#verdict", "Replanned from 14:00, from the measured state");
        await user.SeeAsync("#verdict", "WHAT-IF");
        await user.SeeAsync("#outages", "C is out 14:00–20:00");
        await user.SeeAsync("#starts-and-stops", "14:00CStop for an outage");
        Assert.Equal(Morning(before), Morning(await ScheduleAsync(user)));

        await user.FollowAsync("Publish…");
        await user.SeeAsync("#output", "Peaker");
        await user.FillAsync("reason", "C tripped");
        await user.FollowAsync("Publish");
        await user.FollowAsync("Overview");
        await user.SeeAsync("#today", "C tripped");
        await user.SeeAsync("#today section > .scroll", "Stop for an outage");
        await user.CheckAccessAsync();
        Assert.Empty(user.Faults);

        static List<string> Morning(string csv) =>
            [.. csv.Split('\n').Skip(1).TakeWhile(row => int.Parse(row[11..13], CultureInfo.InvariantCulture) < 14)];
    }

    [Fact]
    public async Task An_outage_with_a_blank_end_is_listed_and_a_false_alarm_is_withdrawn_there()
    {
        await using var site = await Site.StartDailyAsync(TinyCase.LowerThePeak);
        await using var user = await chromium.VisitAsync(site.Url);
        var first = await site.InForceAsync();
        site.Clock.Advance(TimeSpan.FromHours(22));
        await user.SignInAsync(Site.Operator);
        await user.SeeAsync("#today .tightest", "Tightest margin still to come");
        await user.ChartsDrawnAsync();
        await user.SeeAsync("#today .plot .legend", "Now");

        await user.FollowAsync("Replan");
        await user.Page.SelectAsync("[name=unit1]", "C");
        await user.Page.SelectAsync("[name=unit2]", "Peaker");
        await user.FillAsync("start2", "22:00");
        await user.FillAsync("end2", "02:00");
        await user.FillAsync("available_mw2", "195");
        await user.FollowAsync("Make the new plan");
        await user.SeeAsync("#verdict", "WHAT-IF");
        await user.FollowAsync("Publish…");
        await user.FillAsync("reason", "C <tripped>");
        await user.FollowAsync("Publish");

        await user.FollowAsync("Outages");
        await user.SeeAsync("#outages", "C2024-06-20 10:00further noticeoperatorC <tripped>");
        await user.SeeAsync("#outages", "Peaker2024-06-20 22:002024-06-21 02:00");
        await user.CheckAccessAsync();
        await user.FillAsync("reason", "a false alarm");
        await user.FollowAsync("End the outage");
        Assert.DoesNotContain("further notice", await user.TextAsync("#outages"));

        await user.GoAsync($"/days/{first.Spec.Date}");
        await user.SeeAsync("#log", "(a false alarm): C is no longer out from 10:00 until further notice");
        await user.ClickAsync("Withdraw an entry");
        await user.FillAsync("reason", "it is whole");
        await user.CheckAccessAsync();
        await user.FollowAsync("Withdraw");
        await user.SeeAsync("#log", "Peaker is no longer derated to 195 MW from 22:00 to 2024-06-21 02:00");
        Assert.Empty(user.Faults);
    }

    private static Task<string> ScheduleAsync(Visitor user) =>
        user.Page.EvaluateExpressionAsync<string>("fetch(location.href + '/files/schedule.csv').then(file => file.text())");

    private static string CaseWithOutages(Site site, params string[] rows)
    {
        var folder = MarkupCase.Write(site.Folder["changed"]);
        File.WriteAllLines(Path.Combine(folder, "outages.csv"), ["generator,start,end", .. rows]);
        return folder;
    }
}
