using System.Text;
using Google.Api;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Http;

namespace Headroom.Coordinator.Api;

/// <summary>
/// Refuses a REST call with a name that its message lacks. Transcoding would drop it in silence, and a mistyped filter
/// would then list runs that must not be dispatched.
/// </summary>
internal sealed class KnownNames(RequestDelegate next)
{
    public async Task InvokeAsync(HttpContext context)
    {
        if (context.GetEndpoint()?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>() is { } call
            && (QueryProblem(context.Request, call) ?? await BodyProblemAsync(context.Request, call)) is { } message)
        {
            context.Response.StatusCode = StatusCodes.Status400BadRequest;
            await context.Response.WriteAsJsonAsync(new { code = (int)StatusCode.InvalidArgument, message });
            return;
        }

        await next(context);
    }

    private static string? QueryProblem(HttpRequest request, GrpcJsonTranscodingMetadata call)
    {
        IList<FieldDescriptor> fields = call.HttpRule.Body.Length > 0 ? [] : call.MethodDescriptor.InputType.Fields.InDeclarationOrder();
        var unknown = request.Query.Keys.FirstOrDefault(key => !fields.Any(field => key == field.Name || key == field.JsonName));
        var known = fields.Select(field => field.Name).DefaultIfEmpty("none");
        return unknown is null ? null : $"'{unknown}' is not a query parameter; this call has {string.Join(", ", known)}";
    }

    private static async Task<string?> BodyProblemAsync(HttpRequest request, GrpcJsonTranscodingMetadata call)
    {
        var message = call.MethodDescriptor.InputType;
        if (call.HttpRule.Body.Length == 0 || message == HttpBody.Descriptor || !request.HasJsonContentType())
        {
            return null;
        }

        var body = new MemoryStream();
        try
        {
            await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
            body.Position = 0;
            using var text = new StreamReader(body, Encoding.UTF8, leaveOpen: true);
            message.Parser.ParseJson(await text.ReadToEndAsync(request.HttpContext.RequestAborted));
        }
        catch (Exception error) when (error is IOException or FormatException or ArgumentException or InvalidOperationException)
        {
            return $"the body is not a {message.Name}: {error.Message}";
        }

        body.Position = 0;
        request.Body = body;
        return null;
    }
}
