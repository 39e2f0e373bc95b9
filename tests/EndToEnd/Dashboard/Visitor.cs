using System.Collections.Concurrent;
using Deque.AxeCore.Commons;
using PuppeteerSharp;

namespace Headroom.EndToEnd.Tests.Dashboard;

/// <summary>A person at a browser. It notes every console error, and every request that leaves the site.</summary>
internal sealed class Visitor : IAsyncDisposable
{
    public const int PatienceMs = 90_000;

    private readonly string site;

    public Visitor(IPage page, string site)
    {
        (Page, this.site) = (page, site);
        page.DefaultTimeout = page.DefaultNavigationTimeout = PatienceMs;
        page.PageError += (_, error) => Faults.Enqueue(error.Message);
        page.Console += (_, line) => Note(line.Message.Type is ConsoleType.Error or ConsoleType.Warning, line.Message.Text);
        page.Request += (_, sent) => Note(!new[] { site, "data:" }.Any(sent.Request.Url.StartsWith), sent.Request.Url);
    }

    public IPage Page { get; }

    public ConcurrentQueue<string> Faults { get; } = new();

    public Task GoAsync(string path) => Page.GoToAsync(site + path);

    public async Task SignInAsync(string token, string path = "/")
    {
        await GoAsync(path);
        await Page.TypeAsync("[name=token]", token);
        await Task.WhenAll(Page.WaitForNavigationAsync(), Page.Keyboard.PressAsync("Enter"));
    }

    /// <summary>Follows a link or sends a form.</summary>
    public Task FollowAsync(string text) => Task.WhenAll(Page.WaitForNavigationAsync(), ClickAsync(text));

    public async Task ClickAsync(string text) =>
        await (await Page.WaitForSelectorAsync($"xpath///*[self::a or self::button or self::summary][normalize-space()=\"{text}\"]"))
            .ClickAsync();

    public Task FillAsync(string name, string value) =>
        Page.EvaluateFunctionAsync("(name, value) => document.querySelector(`[name=\"${name}\"]`).value = value", name, value);

    public async Task UploadAsync(string name, params string[] files) => await (await Page.QuerySelectorAsync($"[name={name}]")).UploadFileAsync(files);

    public Task<string> TextAsync(string selector) =>
        Page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).textContent", selector);

    public async Task SeeAsync(string selector, string text)
    {
        try
        {
            await Page.WaitForFunctionAsync("(selector, text) => document.querySelector(selector)?.textContent.includes(text)", selector, text);
        }
        catch (WaitTaskTimeoutException)
        {
            Assert.Fail($"No '{text}' in {selector}. The page reads: {await Page.EvaluateExpressionAsync<string>("document.body.innerText")}");
        }
    }

    public Task ChartsDrawnAsync() =>
        Page.WaitForFunctionAsync("() => [...document.querySelectorAll('.plot')].every(plot => plot.querySelector('svg'))");

    /// <summary>The page fits a phone, and passes axe's accessibility rules.</summary>
    public async Task CheckAccessAsync()
    {
        await Page.SetViewportAsync(new ViewPortOptions { Width = 360, Height = 740 });
        await Page.WaitForFunctionAsync(
            "() => [...document.querySelectorAll('.plot')].every(plot => plot.dataset.width == plot.clientWidth)");
        Assert.Equal(360, await Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
        await Page.EvaluateExpressionAsync(new BundledAxeScriptProvider().GetScript());
        Assert.Empty(await Page.EvaluateExpressionAsync<string[]>(
            "axe.run({ exclude: ['.plot svg', '.grid tbody tr + tr'] }, { preload: false, resultTypes: ['violations'] })"
            + ".then(found => found.violations.map(rule => `${rule.id}: ${rule.nodes[0].html}`))"));
    }

    /// <summary>No cell of these tables lies off to the right, where it would have to be scrolled to.</summary>
    public async Task AssertInViewOnAPhoneAsync(string selector)
    {
        await Page.SetViewportAsync(new ViewPortOptions { Width = 360, Height = 740 });
        var edges = await Page.EvaluateFunctionAsync<double[]>(
            "selector => [...document.querySelectorAll(`${selector} td:not(details *)`)].map(cell => cell.getBoundingClientRect().right)", selector);
        Assert.InRange(edges.Max(), 1, 360);
    }

    public async ValueTask DisposeAsync() => await Page.BrowserContext.CloseAsync();

    private void Note(bool isFault, string fault)
    {
        if (isFault)
        {
            Faults.Enqueue(fault);
        }
    }
}
