using System.Net;
using System.Text.RegularExpressions;
using Headroom.V1;

namespace Headroom.EndToEnd.Tests.Dashboard;

public sealed partial class PageAccessTests : IDisposable
{
    private readonly HttpClient browser = new(new HttpClientHandler { AllowAutoRedirect = false });

    public void Dispose() => browser.Dispose();

    [Fact]
    public async Task Nothing_is_shown_before_signing_in_or_after_signing_out()
    {
        await using var site = await Site.StartAsync();
        string[] pages = ["/", "/compare", "/runs/new", "/runs/x", "/runs/x/archive", "/runs/x/case", "/runs/x/files/schedule.csv",
            "/runs/x/trip?period=0&unit=C", "/runs/x/publish", "/runs/x/replan", "/days/2024-06-20", "/ranges", "/ranges/x", "/ranges/x/files/days.csv"];
        async Task AllAskForATokenAsync()
        {
            foreach (var page in pages)
            {
                Assert.StartsWith("/sign-in?next=", (await browser.GetAsync(site.Url + page)).Headers.Location.OriginalString);
            }
        }

        Assert.Equal(HttpStatusCode.Unauthorized, (await SendAsync(site, "/sign-in", "/sign-in", ("token", "mistyped"))).StatusCode);
        await AllAskForATokenAsync();
        var signedIn = await SendAsync(site, "/sign-in", "/sign-in", ("token", Site.Viewer), ("next", "//localhost:1/elsewhere"));
        Assert.Equal("/", signedIn.Headers.Location.OriginalString);
        Assert.Matches("samesite=lax; httponly", Assert.Single(signedIn.Headers.GetValues("Set-Cookie")));
        Assert.Equal(HttpStatusCode.Unauthorized, (await browser.GetAsync($"{site.Url}/v1/runs")).StatusCode);
        await SendAsync(site, "/", "/sign-out");
        await AllAskForATokenAsync();
    }

    [Fact]
    public async Task Signing_out_ends_the_session_for_a_copy_of_its_cookie_and_for_no_one_else()
    {
        await using var site = await Site.StartAsync();
        using var elsewhere = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false, UseCookies = false });
        using var colleague = new PageAccessTests();
        var signedIn = await SendAsync(site, "/sign-in", "/sign-in", ("token", Site.Operator));
        await colleague.SendAsync(site, "/sign-in", "/sign-in", ("token", Site.Operator));
        elsewhere.DefaultRequestHeaders.Add("Cookie", signedIn.Headers.GetValues("Set-Cookie").Single().Split(';')[0]);
        Assert.Equal(HttpStatusCode.OK, (await elsewhere.GetAsync(site.Url)).StatusCode);

        await SendAsync(site, "/", "/sign-out");

        Assert.Equal(HttpStatusCode.Redirect, (await elsewhere.GetAsync(site.Url)).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await colleague.browser.GetAsync(site.Url)).StatusCode);
    }

    [Theory]
    [InlineData("publish")]
    [InlineData("replan")]
    [InlineData("replay")]
    [InlineData("retry")]
    [InlineData("security-cost")]
    public async Task A_viewer_cannot_change_a_day(string action)
    {
        await using var site = await Site.StartAsync();
        await SendAsync(site, "/sign-in", "/sign-in", ("token", Site.Viewer));

        Assert.Equal(HttpStatusCode.Forbidden, (await SendAsync(site, "/", $"/runs/x/{action}")).StatusCode);
    }

    [Theory]
    [InlineData(Site.Operator)]
    [InlineData("")]
    public async Task A_form_without_the_sites_proof_starts_nothing(string token)
    {
        await using var site = await Site.StartAsync(("OPERATOR_TOKEN", token), ("VIEWER_TOKEN", ""));
        if (token.Length > 0)
        {
            await SendAsync(site, "/sign-in", "/sign-in", ("token", token));
        }

        var response = await browser.PostAsync($"{site.Url}/runs", new FormUrlEncodedContent([new("label", "forged")]));

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.DoesNotContain("unsafe", Assert.Single(response.Headers.GetValues("Content-Security-Policy")));
        Assert.Empty((await site.Runs.ListAsync(new ListRunsRequest())).Runs);
    }

    [Fact]
    public async Task Without_tokens_only_a_local_name_is_served_and_bad_input_is_explained()
    {
        await using var site = await Site.StartAsync(("OPERATOR_TOKEN", ""), ("VIEWER_TOKEN", ""));
        using var renamed = new HttpRequestMessage(HttpMethod.Get, site.Url) { Headers = { Host = "other.example" } };

        var refused = await SendAsync(site, "/runs/new", "/runs", ("gap", "<wide>"), ("seed", "1.5"));

        Assert.Equal(HttpStatusCode.Forbidden, (await browser.SendAsync(renamed)).StatusCode);
        Assert.Matches(
            "gap: &#x27;&lt;wide&gt;&#x27; is not a number.*seed: .* is not a whole number", await refused.Content.ReadAsStringAsync());
    }

    [GeneratedRegex("name=\"(__RequestVerificationToken)\" value=\"([^\"]+)\"")]
    private static partial Regex Proof();

    private async Task<HttpResponseMessage> SendAsync(Site site, string page, string action, params (string Name, string Value)[] fields)
    {
        var proof = Proof().Match(await browser.GetStringAsync(site.Url + page)).Groups;
        return await browser.PostAsync(
            site.Url + action, new FormUrlEncodedContent(fields.Append((proof[1].Value, proof[2].Value)).ToDictionary()));
    }
}
