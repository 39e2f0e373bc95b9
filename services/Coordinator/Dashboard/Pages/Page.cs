using System.Text;
using Headroom.Coordinator.Dashboard.Access;
using Headroom.Hosting.Access;
using Headroom.Reporting.Pages;
using Microsoft.AspNetCore.Http;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>The frame around each of the dashboard's pages.</summary>
internal sealed record Page(string Title, Html Body) : IResult
{
    public int Status { get; init; } = StatusCodes.Status200OK;

    /// <summary>How often the browser renews the page's <see cref="Live"/> regions. Zero: never.</summary>
    public TimeSpan Refresh { get; init; }

    public static Html Live(string id, params IEnumerable<Html> content) => Html.Of($"""<div id="{id}" data-live>{content}</div>""");

    public static IResult Fragment(Html html) => Results.Text(html.ToString(), "text/html", Encoding.UTF8);

    public Task ExecuteAsync(HttpContext httpContext)
    {
        httpContext.Response.StatusCode = Status;
        return Fragment(Html.Of($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Title} · Headroom</title>
            <link rel="icon" href="data:,">
            {DashboardAssets.Tags}
            </head>
            <body data-refresh-ms="{(long)Refresh.TotalMilliseconds}">
            <header><nav aria-label="Main">
            <a class="skip" href="#main">Skip to the content</a><a class="brand" href="/">Headroom</a>{Menu(httpContext)}
            </nav></header>
            <main id="main">
            <div id="stale" role="alert" hidden>{Blocks.Banner(Tone.Bad, "The server is not answering. This page may be out of date.")}</div>
            {Body}
            </main>
            </body>
            </html>
            """)).ExecuteAsync(httpContext);
    }

    private static Html Menu(HttpContext context)
    {
        var signOut = context.User.Identity?.IsAuthenticated == true
            ? Forms.Post(context, "/sign-out", Html.Of($"{(context.IsOperator() ? "Operator" : "Viewer")}<button>Sign out</button>"))
            : default;
        var start = Html.When(context.IsOperator(), $"""<a href="/runs/new">Start a run</a>""");
        return Html.When(context.Roles() != Role.None, $"""<a href="/">Overview</a><a href="/compare">Compare</a>{start}{signOut}""");
    }
}
