using System.Globalization;
using System.Net;
using Grpc.Core;
using Headroom.Hosting.Web;
using Microsoft.AspNetCore.Http;

namespace Headroom.Hosting.Access;

/// <summary>Turns a request away, before its body is read, for its token, its origin or its size.</summary>
internal sealed class AccessGuard(RequestDelegate next, Tokens tokens, UploadLimit limit)
{
    private const string Bearer = "Bearer ";

    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        var allowed = context.GetEndpoint()?.Metadata.GetMetadata<AllowAttribute>()?.Roles;
        if (tokens.IsOpen && (!IsLoopback(request.Host.Host) || (allowed is not null && IsCrossSite(request))))
        {
            // Otherwise any web page that the user opens could drive the service through the browser.
            return RefuseAsync(
                context, HttpStatusCode.Forbidden, StatusCode.PermissionDenied, "Without tokens, only local requests are served.");
        }

        if (allowed is not null)
        {
            var header = request.Headers.Authorization.ToString();
            var roles = tokens.RolesOf(
                header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase) ? header[Bearer.Length..].Trim() : null);
            if (roles == Role.None)
            {
                context.Response.Headers.WWWAuthenticate = "Bearer";
                return RefuseAsync(context, HttpStatusCode.Unauthorized, StatusCode.Unauthenticated, "A valid bearer token is needed.");
            }

            if ((roles & allowed) == Role.None)
            {
                return RefuseAsync(context, HttpStatusCode.Forbidden, StatusCode.PermissionDenied, "This token's role may not do that.");
            }
        }

        return request.ContentLength > limit.Bytes
            ? RefuseAsync(context, HttpStatusCode.RequestEntityTooLarge, StatusCode.ResourceExhausted, limit.Refusal)
            : next(context);
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static bool IsCrossSite(HttpRequest request) =>
        request.Headers.Origin.Count > 0 && request.Headers.Origin != $"{request.Scheme}://{request.Host}";

    private static Task RefuseAsync(HttpContext context, HttpStatusCode httpStatus, StatusCode grpcStatus, string message)
    {
        var response = context.Response;
        if (context.Request.ContentType?.StartsWith("application/grpc", StringComparison.OrdinalIgnoreCase) != true)
        {
            response.StatusCode = (int)httpStatus;
            return response.WriteAsJsonAsync(new { code = (int)grpcStatus, message });
        }

        response.ContentType = context.Request.ContentType;
        response.Headers["grpc-status"] = ((int)grpcStatus).ToString(CultureInfo.InvariantCulture);
        response.Headers["grpc-message"] = message;
        return Task.CompletedTask;
    }
}
