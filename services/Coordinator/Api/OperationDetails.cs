using Google.Api;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.OpenApi.Models;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Headroom.Coordinator.Api;

/// <summary>Completes the OpenAPI document for client generators. Left alone, it names no operation and calls every body JSON.</summary>
internal sealed class OperationDetails : IOperationFilter
{
    private const string Zip = "application/zip";

    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        var call = context.ApiDescription.ActionDescriptor.EndpointMetadata.OfType<GrpcJsonTranscodingMetadata>().Single().MethodDescriptor;
        var success = operation.Responses["200"];
        operation.OperationId = call.Name;
        if (call.InputType == HttpBody.Descriptor)
        {
            operation.RequestBody = new OpenApiRequestBody { Required = true, Content = Bytes(Zip) };
        }

        if (call.OutputType == HttpBody.Descriptor)
        {
            var isAnyFile = operation.Parameters.Any(parameter => parameter.Name == "name");
            success.Content = Bytes(isAnyFile ? "application/octet-stream" : Zip);
            success.Headers["Content-Disposition"] = new() { Description = "Gives the file's name.", Schema = new() { Type = "string" } };
        }

        if (call.IsServerStreaming)
        {
            // A client that expected one JSON value would fail at the second.
            success.Content = Bytes("application/octet-stream");
            success.Description = $"One {call.OutputType.Name} in JSON on each line.";
        }
    }

    private static Dictionary<string, OpenApiMediaType> Bytes(string mediaType) =>
        new() { [mediaType] = new() { Schema = new() { Type = "string", Format = "binary" } } };
}
