using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Headroom.Hosting.Web;

/// <summary>The answer of /health/ready: one word, and then a line for each reason that is fit for anyone to read.</summary>
internal static class Readiness
{
    private const string Reason = "reason";

    public static HealthCheckResult Unhealthy(string reason) =>
        HealthCheckResult.Unhealthy(reason, data: new Dictionary<string, object> { [Reason] = reason });

    public static Task WriteAsync(HttpContext context, HealthReport report)
    {
        var reasons = report.Entries.Values.Select(entry => entry.Data.GetValueOrDefault(Reason)).OfType<string>();
        context.Response.ContentType = "text/plain";
        return context.Response.WriteAsync(string.Join('\n', reasons.Prepend(report.Status.ToString())));
    }
}
