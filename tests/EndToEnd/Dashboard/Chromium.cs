using PuppeteerSharp;

namespace Headroom.EndToEnd.Tests.Dashboard;

/// <summary>One headless browser for a class of tests, started on first use.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private IBrowser browser;

    internal async Task<Visitor> VisitAsync(string site)
    {
        browser ??= await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Needs.Program("chromium"),
            Timeout = Visitor.PatienceMs,
            Args =
            [
                "--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync",
                .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            ],
        });
        var page = await (await browser.CreateBrowserContextAsync()).NewPageAsync();
        await page.SetViewportAsync(new ViewPortOptions { Width = 1280, Height = 900 });
        return new Visitor(page, site);
    }

    public ValueTask DisposeAsync() => browser?.DisposeAsync() ?? ValueTask.CompletedTask;
}
