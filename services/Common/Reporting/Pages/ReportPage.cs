using System.Text;

namespace Headroom.Reporting.Pages;

/// <summary>One self-contained file, whose own policy forbids it to load anything.</summary>
public static class ReportPage
{
    public static byte[] Render(string title, params IEnumerable<Html> body)
    {
        var assets = Asset.OfCharts.ToLookup(asset => asset.IsScript);
        var (scripts, styles) = (assets[true], assets[false]);
        var policy =
            $"default-src 'none'; img-src data:; script-src {Sources(scripts)}; style-src {Sources(styles)} {Asset.EmptyStyleSource}";
        var page = Html.Of($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <title>{title} · Headroom</title>
            <link rel="icon" href="data:,">
            {styles.Select(style => Html.Of($"<style>{Html.Trusted(style.Text)}</style>"))}
            </head>
            <body><main><p class="eyebrow">Headroom report</p><h1>{title}</h1>
            {body}
            </main>
            {scripts.Select(script => Html.Of($"<script>{Html.Trusted(script.Text)}</script>"))}
            </body>
            </html>

            """);
        return Encoding.UTF8.GetBytes(page.ToString());
    }

    private static string Sources(IEnumerable<Asset> assets) => string.Join(' ', assets.Select(asset => $"'sha256-{asset.Sha256}'"));
}
