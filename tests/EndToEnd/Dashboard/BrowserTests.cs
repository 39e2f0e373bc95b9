using System.Globalization;
using System.IO.Compression;
using Headroom.Reporting;
using Headroom.V1;
using PuppeteerSharp;

namespace Headroom.EndToEnd.Tests.Dashboard;

[Trait("Speed", "Slow")]
public class BrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task An_operator_starts_a_run_watches_it_finish_reruns_it_and_compares_the_two()
    {
        await using var site = await Site.StartAsync();
        await using var user = await chromium.VisitAsync(site.Url);
        var solving = new TaskCompletionSource();
        site.Solver.Hold = solving.Task;
        await ZipFile.CreateFromDirectoryAsync(site.Folder["case"], site.Folder["case.zip"]);

        await user.SignInAsync(Site.Operator);
        await user.SeeAsync("#recent-runs", "No run yet");
        await StartAsync(user, site.Folder["case.zip"]);
        await user.Page.EvaluateExpressionAsync("window.neverReloaded = true");
        await user.SeeAsync("#stage-commitment", "Best cost 123,456");
        solving.SetResult();
        await user.SeeAsync("#verdict", "verified and secure");
        await user.ChartsDrawnAsync();
        Assert.True(await user.Page.EvaluateExpressionAsync<bool>("window.neverReloaded"));
        Assert.Equal($"{MarkupCase.Name}, {TinyCase.Date}", await user.TextAsync("h1"));
        Assert.Equal(MarkupCase.MarkupUnit, await user.TextAsync("#commitment tbody th"));

        var schedule = await user.Page.EvaluateExpressionAsync<string>(
            "fetch(location.href + '/files/schedule.csv').then(file => file.text())");
        var thermalMw = schedule.Split('\n').Select(row => row.Split(','))
            .Where(row => row[0].Contains("T01:00") && row[1] is not ("F" or "W" or "S"))
            .Sum(row => double.Parse(row[3], CultureInfo.InvariantCulture));
        Assert.Contains($",'{MarkupCase.FormulaUnit},", schedule);
        Assert.Equal(
            thermalMw, await user.Page.EvaluateExpressionAsync<double>("document.querySelector('#generation .plot').data[0].y[1]"), 1e-3);
        await user.Page.FocusAsync("#generation .plot");
        await user.Page.Keyboard.PressAsync("ArrowRight");
        await user.Page.Keyboard.PressAsync("ArrowRight");
        await user.SeeAsync("#generation .hoverlayer", $"Thermal : {Figures.Grouped(thermalMw, 1)}");
        await ExploreTripAsync(user);

        await user.ClickAsync("Rerun from a stage");
        await user.FillAsync("reserve_up_mw", "35");
        await user.FollowAsync("Rerun");
        await user.SeeAsync("#verdict", "verified and secure");
        await user.SeeAsync("#stage-mtdp", "reused");
        await user.CheckAccessAsync();
        await user.FollowAsync("Compare with its parent");
        Assert.Equal("Given reserve up (MW)1035", await user.TextAsync("#inputs tbody"));
        await user.CheckAccessAsync();
        await user.FollowAsync("Overview");
        await user.SeeAsync("#recent-runs", "rerun from commitment");
        await user.CheckAccessAsync();
        Assert.Empty(user.Faults);
    }

    [Fact]
    public async Task A_viewer_sees_why_a_day_is_impossible_and_cannot_rerun_it()
    {
        await using var site = await Site.StartAsync();
        await using var user = await chromium.VisitAsync(site.Url);
        var run = await site.RunAsync(reserveMw: 5000);

        await user.SignInAsync(Site.Viewer, $"/runs/{run.Id}");

        Assert.Matches("INFEASIBLE.*Upward secondary reserve: short in 24 periods", await user.TextAsync(".banner.bad:not(#stale *)"));
        Assert.Null(await user.Page.QuerySelectorAsync("main form"));
        Assert.Empty(user.Faults);
        Assert.Equal(403, await user.Page.EvaluateExpressionAsync<int>("""
            const body = new FormData(document.querySelector("header form"));
            body.set("stage", "commitment");
            fetch(location.href + "/rerun", { method: "POST", body }).then(response => response.status)
            """));
        Assert.Single((await site.Runs.ListAsync(new ListRunsRequest())).Runs);
    }

    [Fact]
    public async Task A_run_of_loose_files_is_cancelled_and_a_page_says_when_its_server_has_gone()
    {
        await using var site = await Site.StartAsync();
        await using var user = await chromium.VisitAsync(site.Url);
        site.Solver.Hold = new TaskCompletionSource().Task;
        await user.SignInAsync(Site.Operator);
        await StartAsync(user, Directory.GetFiles(site.Folder["case"]));

        await user.SeeAsync("#verdict", "commitment is running");
        await user.FollowAsync("Cancel the run");
        await user.SeeAsync("#verdict", "CANCELLED");
        await user.ClickAsync("Rerun from a stage");
        await user.FollowAsync("Rerun");
        Assert.Empty(user.Faults);
        await site.StopAsync();

        Assert.NotNull(await user.Page.WaitForSelectorAsync("#stale", new WaitForSelectorOptions { Visible = true }));
    }

    [Fact]
    public async Task The_report_draws_from_its_file_alone_and_prints()
    {
        await using var site = await Site.StartAsync();
        ResultFolder.Write(site.Folder["out"], ResultFiles.Render(await site.Runs.ResultAsync((await site.RunAsync()).Id)));
        await using var user = await chromium.VisitAsync(new Uri(site.Folder["out/report.html"]).AbsoluteUri);

        await user.GoAsync("");
        await user.ChartsDrawnAsync();
        await ChooseTripAsync(user, "07:00");

        Assert.NotEmpty(await user.Page.PdfDataAsync());
        Assert.Empty(user.Faults);
    }

    private static async Task StartAsync(Visitor user, params string[] files)
    {
        await user.FollowAsync("Start a run");
        await user.UploadAsync("case", files);
        await user.FillAsync("date", TinyCase.Date);
        await user.ClickAsync("Settings");
        await user.FillAsync("gap", "0.05");
        await user.FillAsync("reserve_up_mw", "10");
        await user.FillAsync("reserve_down_mw", "10");
        await user.FollowAsync("Start the run");
    }

    private static async Task ExploreTripAsync(Visitor user)
    {
        async Task ChooseAsync(string name, string words, string caption)
        {
            var value = await user.Page.EvaluateFunctionAsync<string>(
                "(name, words) => [...document.querySelectorAll(`select[name=${name}] option`)].find(o => o.text.includes(words)).value", name, words);
            await user.Page.SelectAsync($"select[name={name}]", value);
            await user.SeeAsync("#trip-curve figcaption", caption);
        }

        await ChooseAsync("time", "23:00", "at 23:00");
        await ChooseAsync("trip", MarkupCase.MarkupUnit, $"after {MarkupCase.MarkupUnit} trips");
        await user.SeeAsync("#trip-curve", "Response of each resource");
        await user.FillAsync("loss_mw", "900");
        await user.Page.ClickAsync("button[name=simulate]");
        await user.SeeAsync("#trip-curve figcaption", "with 900.0 MW at 23:00");
        await user.SeeAsync("#trip-curve [role=status]", "(beyond the limit)");
        await user.ChartsDrawnAsync();
    }

    private static async Task ChooseTripAsync(Visitor user, string words)
    {
        var option = await user.Page.EvaluateFunctionAsync<string[]>(
            "words => [...document.querySelectorAll('[data-shows] option')].filter(o => o.text.includes(words)).map(o => [o.value, o.text])[0]", words);
        await user.Page.SelectAsync("[data-shows]", option[0]);
        var (time, unit) = (option[1].Split(" · ")[0], option[1].Split(" · ")[1]);
        await user.SeeAsync("#trip-curve figcaption", $"after {unit} trips");
        await user.SeeAsync("#trip-curve figcaption", $"at {time}");
        await user.ChartsDrawnAsync();
    }
}
