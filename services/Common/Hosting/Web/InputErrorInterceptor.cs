using Grpc.Core;
using Grpc.Core.Interceptors;
using Headroom.V1;

namespace Headroom.Hosting.Web;

internal sealed class InputErrorInterceptor : Interceptor
{
    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        try
        {
            return await continuation(request, context);
        }
        catch (InputException input)
        {
            throw input.ToRpcException();
        }
    }
}
