using Grpc.Core;
using Grpc.Core.Interceptors;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace Headroom.Coordinator.Api;

/// <summary>Tells a caller whether the thing is absent, or whether to try again.</summary>
internal sealed class ErrorInterceptor(ILogger<ErrorInterceptor> logger) : Interceptor
{
    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation) =>
        TranslateAsync(() => continuation(request, context));

    public override Task<TResponse> ClientStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        ServerCallContext context,
        ClientStreamingServerMethod<TRequest, TResponse> continuation) =>
        TranslateAsync(() => continuation(requestStream, context));

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation) =>
        TranslateAsync(async () =>
        {
            await continuation(request, responseStream, context);
            return true;
        });

    private async Task<T> TranslateAsync<T>(Func<Task<T>> call)
    {
        try
        {
            return await call();
        }
        catch (NotFoundException absent)
        {
            throw new RpcException(new Status(StatusCode.NotFound, absent.Message));
        }
        catch (PostgresException text) when (text.SqlState == PostgresErrorCodes.CharacterNotInRepertoire)
        {
            throw new RpcException(new Status(StatusCode.InvalidArgument, "an id or date holds a character that none can have"));
        }
        catch (InvalidDataException damage)
        {
            throw new RpcException(new Status(StatusCode.DataLoss, damage.Message));
        }
        catch (StoreFaultException fault)
        {
            throw new RpcException(new Status(StatusCode.Unavailable, fault.Message));
        }
        catch (OperationCanceledException)
        {
            throw new RpcException(new Status(StatusCode.Unavailable, "the call was cut short; try again"));
        }
        catch (Exception outage) when (Database.IsOutage(outage))
        {
            logger.LogDebug(outage, "A call could not reach the database");
            throw new RpcException(new Status(StatusCode.Unavailable, "the coordinator cannot reach its database; try again"));
        }
    }
}
