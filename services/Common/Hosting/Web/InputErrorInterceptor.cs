using Google.Protobuf;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Headroom.V1;

namespace Headroom.Hosting.Web;

/// <summary>Refuses a request with fields or enum values that this release does not know, and reports bad input as such.</summary>
internal sealed class InputErrorInterceptor : Interceptor
{
    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        try
        {
            // A newer worker may say more about itself than the coordinator needs.
            if (request is IMessage { Descriptor.File: { Package: "headroom.v1" } contract } message && contract != WorkReflection.Descriptor)
            {
                Vocabulary.RefuseUnknown(message);
            }

            return await continuation(request, context);
        }
        catch (InputException input)
        {
            throw input.ToRpcException();
        }
    }
}
