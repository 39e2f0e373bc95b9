using Headroom.Coordinator.Archives;
using Headroom.EndToEnd.Tests.Cli;
using Headroom.Grid.Cases;
using Headroom.V1;
using PuppeteerSharp;

namespace Headroom.EndToEnd.Tests.Dashboard;

[Trait("Speed", "Slow")]
public class RunPageTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task One_setting_is_changed_in_the_form_and_the_rerun_says_so_and_offers_its_case()
    {
        await using var site = await Site.StartDailyAsync();
        await using var user = await chromium.VisitAsync(site.Url);
        var daily = await site.InForceAsync();
        await user.SignInAsync(Site.Operator, $"/runs/{daily.Id}");
        await user.ClickAsync("Rerun from a stage");
        await user.ClickAsync("Settings of case.json");
        await user.Page.TypeAsync("[name=label]", "<i>stricter</i>");
        await user.FillAsync("case.secondary_reserve.confidence", "0.97");
        Assert.Equal("mtdpcommitmentverification", await user.TextAsync("[name=stage]"));

        // The page renews the parts that this changes, and keeps what was typed.
        var replacing = await site.Runs.RerunAsync(new() { RunId = daily.Id, Stage = StageNames.Commitment });
        await user.SeeAsync("#verdict", "REPLACED");
        await user.SeeAsync("#children", replacing.Id);
        await user.CheckAccessAsync();
        await user.FollowAsync("Rerun");

        Assert.Equal("Secondary reserve confidence 0.9 → 0.97", (await user.TextAsync("#changed")).Trim());
        Assert.Equal("<i>stricter</i>", await user.TextAsync("#label"));
        await user.SeeAsync("#verdict", "WHAT-IF");
        await user.SeeAsync("#stage-mtdp", $"From run {daily.Id}");
        await user.SeeAsync("#stage-commitment", "Release ");
        var zip = await user.Page.EvaluateExpressionAsync<int[]>(
            "fetch(location.href + '/case').then(file => file.bytes()).then(bytes => [...bytes])");
        var expected = CaseReader.Read(site.Folder["case"]);
        expected.SecondaryReserve.Confidence = 0.97;
        Assert.Equal(expected, CaseArchive.Read(new MemoryStream(Array.ConvertAll(zip, value => (byte)value))));
        await user.FollowAsync("Compare with its parent");
        Assert.Matches("^<i>stricter</i> · started 2024-06-19 12:", await user.TextAsync("[name=b] [selected]"));
        Assert.Empty(user.Faults);
    }

    [Fact]
    public async Task A_form_that_is_sent_again_with_another_day_starts_another_run_and_each_says_what_it_waits_for()
    {
        await using var site = await Site.StartAsync();
        await using var user = await chromium.VisitAsync(site.Url);
        await user.SignInAsync(Site.Operator, "/runs/new");
        await user.UploadAsync("case", Directory.GetFiles(site.Folder["case"]));

        var (first, twice, second) = (await SendAsync("2024-06-20"), await SendAsync("2024-06-20"), await SendAsync("2024-06-21"));

        Assert.Equal(first, twice);
        Assert.Equal(2, (await site.Runs.ListAsync(new())).Runs.Count);
        await user.Page.GoToAsync(second);
        await user.SeeAsync("#origin", "sized for confidence 0.9,");
        await user.SeeAsync("#stage-forecast", "none is connected");
        await user.FollowAsync("Overview");
        await user.SeeAsync("#recent-runs .badge", "queued");
        Assert.Matches(@"forecast is queued\. It waits for a worker, and none is connected\..*\d so far", await user.TextAsync("#recent-runs tbody tr"));
        await user.AssertInViewOnAPhoneAsync("#recent-runs");

        async Task<string> SendAsync(string date)
        {
            await user.FillAsync("date", date);
            return await user.Page.EvaluateExpressionAsync<string>(
                "fetch('/runs', { method: 'POST', body: new FormData(document.querySelector('main form')) }).then(reply => reply.url)");
        }
    }

    [Fact]
    public async Task A_run_cancelled_during_verification_warns_of_its_schedule_and_a_late_cancel_says_that_it_was()
    {
        await using var site = await Site.StartAsync();
        await using var user = await chromium.VisitAsync(site.Url);
        var verifying = new TaskCompletionSource();
        site.Verifier.Hold = verifying.Task;
        var cancelled = await site.SubmitAsync();
        await user.SignInAsync(Site.Operator, $"/runs/{cancelled.Id}");
        await user.SeeAsync("#verdict", "verification is running");

        await user.FollowAsync("Cancel the run");

        await user.SeeAsync("#verdict", "stopped before its schedule was verified");
        await user.SeeAsync("[data-final] .banner.warning", "NOT VERIFIED");
        var finished = await site.SubmitAsync(reserveMw: 40);
        await user.GoAsync($"/runs/{finished.Id}");
        await user.Page.EvaluateExpressionAsync("void (window.cancel = document.querySelector('#actions form').cloneNode(true))");
        verifying.SetResult();
        await user.SeeAsync("#verdict", "verified and secure");
        await Task.WhenAll(user.Page.WaitForNavigationAsync(), user.Page.EvaluateExpressionAsync("document.body.appendChild(cancel).submit()"));
        await user.SeeAsync("#late-cancel", "it had already finished");

        await user.GoAsync($"/compare?a={cancelled.Id}&b={finished.Id}");
        await user.SeeAsync("main > .banner.warning", "the schedule of run A may be insecure");
        await user.AssertInViewOnAPhoneAsync(":is(#inputs, #cost-and-margins, #output .capped)");
        Assert.Empty(user.Faults);
    }

    [Fact]
    public async Task A_replay_is_started_from_its_run_and_is_red_there_when_a_period_was_insecure()
    {
        await using var site = await Site.StartAsync();
        await using var user = await chromium.VisitAsync(site.Url);
        var planned = await site.RunAsync();
        MeasuredTinyCase.AddFirstDay(site.Folder["case"]);
        await user.SignInAsync(Site.Operator, $"/runs/{planned.Id}");

        await user.ClickAsync("Replay against measurements");
        await (await user.Page.QuerySelectorAsync("[action$=replay] [name=case]")).UploadFileAsync(Directory.GetFiles(site.Folder["case"]));
        await user.FollowAsync("Replay");
        await user.SeeAsync("#stage-verification .badge.bad", "not secure");
        await user.FollowAsync(planned.Id);

        await user.SeeAsync("#children .badge.bad", "replay: not secure");
        Assert.Empty(user.Faults);
    }

    [Fact]
    public async Task Pages_say_that_the_database_is_down_and_come_back_with_it()
    {
        await using var site = await Site.StartAsync();
        await using var user = await chromium.VisitAsync(site.Url);
        site.Solver.Hold = new TaskCompletionSource().Task;
        await user.SignInAsync(Site.Operator, $"/runs/{(await site.SubmitAsync()).Id}");

        site.Database.IsDown = true;
        await user.SeeAsync("#stale:not([hidden])", "The database cannot be reached");
        site.Database.IsDown = false;
        await user.Page.WaitForSelectorAsync("#stale", new WaitForSelectorOptions { Hidden = true });

        site.Database.IsDown = true;
        await user.GoAsync("/compare");
        await user.SeeAsync("#problem", "The database cannot be reached");
        var reloaded = user.Page.WaitForNavigationAsync();
        site.Database.IsDown = false;
        await reloaded;
        await user.SeeAsync("h1", "Compare two runs");
    }
}
