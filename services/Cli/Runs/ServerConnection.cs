using Grpc.Core;
using Grpc.Net.Client;
using Grpc.Net.Client.Web;
using Headroom.Cli.Frame;
using Headroom.Coordinator.Runs;
using Headroom.Hosting;
using Headroom.Hosting.Access;
using Headroom.V1;
using Microsoft.Extensions.Configuration;

namespace Headroom.Cli.Runs;

/// <summary>A connection to either of a coordinator's two ports.</summary>
internal sealed class ServerConnection(GrpcChannel channel, IRunService runs) : IAsyncDisposable
{
    private static readonly TimeSpan TimeToAnswer = TimeSpan.FromSeconds(15);

    public IRunService Runs => runs;

    public static async Task<ServerConnection> OpenAsync(string server, IConfiguration settings, CancellationToken cancellation)
    {
        if (!Uri.TryCreate(server, UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https") || url.UserInfo.Length > 0)
        {
            throw new InputException("--server", "must be a URL such as http://127.0.0.1:8080");
        }

        var token = Tokens.ToSend(settings, "TOKEN");
        RpcException? firstFailure = null;
        foreach (var web in new[] { true, false })
        {
            var handler = Channels.Handler(settings);
            var channel = web
                ? Channels.Open(url, new GrpcWebHandler(handler), System.Net.HttpVersion.Version11)
                : Channels.Open(url, handler);
            var client = new CoordinatorService.CoordinatorServiceClient(channel.WithToken(token));
            try
            {
                await client.GetStatusAsync(
                    new GetStatusRequest(), deadline: DateTime.UtcNow + TimeToAnswer, cancellationToken: cancellation);
                return new ServerConnection(channel, new RemoteRuns(client, url));
            }
            catch (RpcException failure)
            {
                channel.Dispose();
                cancellation.ThrowIfCancellationRequested();
                firstFailure = failure.StatusCode is StatusCode.Unauthenticated or StatusCode.PermissionDenied
                    ? failure
                    : firstFailure ?? failure;
            }
        }

        throw Explain(firstFailure!, url);
    }

    /// <summary>The exception that the same fault would have been in this process.</summary>
    public static Exception Explain(RpcException error, Uri url) => error.StatusCode switch
    {
        StatusCode.InvalidArgument => error.ToInputException(),
        StatusCode.NotFound => new NotFoundException(error.Status.Detail),
        StatusCode.DataLoss => new InvalidDataException(error.Status.Detail),
        StatusCode.Unauthenticated => new CommandException(ExitCodes.BadInput, $"{url} needs a valid token; put it in HEADROOM_TOKEN"),
        StatusCode.PermissionDenied or StatusCode.ResourceExhausted =>
            new CommandException(ExitCodes.BadInput, $"{url} refused: {error.Status.Detail}"),
        StatusCode.Unimplemented => new CommandException(ExitCodes.BadInput, $"{url} is not a Headroom coordinator, or is an older one"),
        _ => new CommandException(
            ExitCodes.Fault, $"no answer from {url}: {error.Status.DebugException?.GetBaseException().Message ?? error.Status.Detail}"),
    };

    public ValueTask DisposeAsync()
    {
        channel.Dispose();
        return ValueTask.CompletedTask;
    }
}
