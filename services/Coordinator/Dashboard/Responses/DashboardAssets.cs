using System.Buffers.Text;
using Headroom.Reporting.Pages;
using Microsoft.AspNetCore.Http;

namespace Headroom.Coordinator.Dashboard.Responses;

/// <summary>Scripts and styles, served from the assemblies under an address that changes with their content.</summary>
internal static class DashboardAssets
{
    private const int VersionBytes = 9;

    public static IReadOnlyList<Asset> All { get; } =
        [.. Asset.OfCharts, .. new[] { "dashboard.css", "dashboard.js" }.Select(name => new Asset(typeof(DashboardAssets).Assembly, name))];

    public static IResult Serve(string name, HttpResponse response)
    {
        if (All.FirstOrDefault(asset => asset.Name == name) is not { } asset)
        {
            return Results.NotFound();
        }

        response.Headers.CacheControl = "public, max-age=31536000, immutable";
        return Results.Text(asset.Text, asset.IsScript ? "text/javascript; charset=utf-8" : "text/css; charset=utf-8");
    }

    public static string Address(Asset asset) =>
        $"/assets/{asset.Name}?v={Base64Url.EncodeToString(Convert.FromBase64String(asset.Sha256).AsSpan(0, VersionBytes))}";
}
