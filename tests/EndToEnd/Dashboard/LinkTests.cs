using System.Web;
using Headroom.EndToEnd.Tests.Cli;
using Headroom.V1;

namespace Headroom.EndToEnd.Tests.Dashboard;

/// <summary>Every link and form, as the browser reads them, on a site whose newest run is none of those that they name.</summary>
[Trait("Speed", "Slow")]
public class LinkTests(Chromium chromium) : IClassFixture<Chromium>
{
    // Fetching and parsing is far quicker than drawing each page, and reads its markup by the same rules.
    private const string Script = """
        window.load = async (address, options) => {
          const response = await fetch(address, options);
          const isPage = response.headers.get("Content-Type")?.startsWith("text/html");
          const page = new DOMParser().parseFromString(isPage ? await response.text() : "", "text/html");
          return { response, page };
        };
        window.describe = ({ response, page }) => ({
          status: response.status,
          address: response.url.slice(location.origin.length),
          problem: page.getElementById("problem")?.textContent ?? "",
          ids: [...page.querySelectorAll("[id]")].map(element => element.id),
          links: [...page.querySelectorAll("a[href]")].map(link => ({ text: link.textContent, href: link.getAttribute("href") })),
          forms: [...page.querySelectorAll("main form")].map(form => form.getAttribute("action")),
          compared: ["a", "b"].map(letter => page.querySelector(`#run-${letter} a`)?.textContent ?? ""),
        });
        window.send = async (address, action) => {
          const form = (await load(address)).page.querySelector(`form[action="${action}"]`);
          form.querySelectorAll("input[type=text][required]").forEach(input => input.value = "a reason");
          const body = new FormData(form);
          return describe(await (form.method === "post" ? load(action, { method: "POST", body }) : load(`${action}?${new URLSearchParams(body)}`)));
        };
        """;

    [Fact]
    public async Task Every_link_and_form_leads_to_the_runs_that_it_names()
    {
        await using var site = await Site.StartDailyAsync(MeasuredTinyCase.AddFirstDay);
        await using var user = await chromium.VisitAsync(site.Url);
        var daily = await site.InForceAsync();
        var whatIf = await RerunAsync(daily, new(daily.Spec.Settings) { ReserveUpMw = 20 });
        var nested = await RerunAsync(whatIf, whatIf.Spec.Settings);
        var unlimited = await RerunAsync(daily, new(daily.Spec.Settings) { WithoutFrequencyLimits = true });
        var newest = await site.Runs.SubmitAsync(new() { CaseId = daily.Spec.CaseId, Date = TinyCase.Date });
        await user.SignInAsync(Site.Operator, "/compare");
        await user.Page.EvaluateExpressionAsync(Script);

        var pages = await CrawlAsync(user);

        Assert.All(pages, page => Assert.Equal((200, page.Key), (page.Value.Status, page.Value.Address)));
        Assert.All(pages.Values, page => Assert.All(page.Links.Where(link => link.Href.Contains('#')), link =>
            Assert.Contains(link.Href.Split('#')[1], link.Href[0] == '#' ? page.Ids : pages[link.Href.Split('#')[0]].Ids)));
        Assert.Equal([daily.Id, whatIf.Id], Compared(whatIf, "Compare with its parent"));
        Assert.Equal([daily.Id, nested.Id], Compared(nested, "Compare with the schedule in force"));
        Assert.Equal([unlimited.Id, daily.Id], Compared(daily, "See what the limits change"));
        Assert.Equal([daily.Id, ""], Compared(daily, "Compare with another run"));
        Assert.All(pages.Values.Where(page => page.Address.StartsWith("/compare", StringComparison.Ordinal)), page =>
        {
            var query = HttpUtility.ParseQueryString(new Uri(site.Url + page.Address).Query);
            Assert.Equal([query["a"] ?? "", query["b"] ?? ""], page.Compared);
        });

        // Each kind of form is sent once, and publishing last, since it changes what the other pages offer.
        var forms = pages.Values.SelectMany(page => page.Forms, (page, action) => (page, action))
            .OrderByDescending(form => form.page.Address.Contains(whatIf.Id))
            .DistinctBy(form => form.action.Split('/')[^1]).OrderBy(form => form.action.EndsWith("/publish", StringComparison.Ordinal)).ToList();
        Assert.Superset(
            new HashSet<string> { "compare", "runs", "rerun", "replay", "replan", "security-cost", "publish", "cancel" },
            forms.Select(form => form.action.Split('/')[^1]).ToHashSet());
        foreach (var (page, action) in forms)
        {
            var reply = await user.Page.EvaluateFunctionAsync<Loaded>("(address, action) => send(address, action)", page.Address, action);

            // An outage's form has nothing to send until a unit has been chosen.
            Assert.True(reply.Status == 200 || (action.StartsWith("/outages", StringComparison.Ordinal) && reply.Status == 400), $"{action}: {reply.Problem}");
            Assert.Equal(page.Compared, action == "/compare" ? reply.Compared : page.Compared);
            if (action.Split('/') is [_, "runs", var id, var verb])
            {
                var shown = await site.Runs.GetAsync(reply.Address.Split('/')[2]);
                Assert.Equal(id, verb is "rerun" or "replay" or "replan" ? shown.ParentId : shown.Id);
            }
        }

        Assert.Equal(RunState.Cancelled, (await site.Runs.GetAsync(newest.Id)).State);
        Assert.Equal(whatIf.Id, (await site.InForceAsync()).Id);

        async Task<Run> RerunAsync(Run parent, RunSettings settings) => await site.Runs.WatchAsync(
            (await site.Runs.RerunAsync(new() { RunId = parent.Id, Stage = StageNames.Commitment, Settings = settings, WhatIf = true })).Id).LastAsync();

        string[] Compared(Run from, string text) => pages[pages[$"/runs/{from.Id}"].Links.Single(link => link.Text == text).Href].Compared;
    }

    private static async Task<Dictionary<string, Loaded>> CrawlAsync(Visitor user)
    {
        var pages = new Dictionary<string, Loaded>();
        var waiting = new Queue<string>(["/"]);
        while (waiting.TryDequeue(out var address))
        {
            if (address.Length > 0 && !pages.ContainsKey(address))
            {
                pages[address] = await user.Page.EvaluateFunctionAsync<Loaded>("address => load(address).then(describe)", address);
                Array.ForEach(pages[address].Links, link => waiting.Enqueue(link.Href.Split('#')[0]));
            }
        }

        return pages;
    }

    private sealed record Link(string Text, string Href);

    private sealed record Loaded(int Status, string Address, string Problem, string[] Ids, Link[] Links, string[] Forms, string[] Compared);
}
