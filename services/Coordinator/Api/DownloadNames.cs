using Google.Api;
using Headroom.Reporting;
using Headroom.V1;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace Headroom.Coordinator.Api;

/// <summary>Gives each REST download its file name, for which a protobuf body has no place.</summary>
internal sealed class DownloadNames(RequestDelegate next)
{
    /// <summary>Has the name say so when the schedule is not the one to dispatch.</summary>
    public static void Mark(HttpContext context, Standing? standing) => context.Items[typeof(Standing)] = standing;

    public Task InvokeAsync(HttpContext context)
    {
        if (context.GetEndpoint()?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>()?.MethodDescriptor.OutputType == HttpBody.Descriptor)
        {
            context.Response.OnStarting(() => NameAsync(context));
        }

        return next(context);
    }

    private static Task NameAsync(HttpContext context)
    {
        if (context.Response.StatusCode == StatusCodes.Status200OK)
        {
            var route = context.Request.RouteValues;
            var name = route["name"] as string ?? $"headroom-{route["run_id"]}.zip";
            // A link to the report still opens it in the browser.
            var disposition = new ContentDispositionHeaderValue(Path.GetExtension(name) == ".html" ? "inline" : "attachment");
            disposition.SetHttpFileName(StandingNotes.FileName(context.Items[typeof(Standing)] as Standing, name));
            context.Response.Headers.ContentDisposition = disposition.ToString();
        }

        return Task.CompletedTask;
    }
}
