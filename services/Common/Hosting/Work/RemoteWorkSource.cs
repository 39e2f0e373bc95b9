using Grpc.Core;
using Headroom.V1;
using Microsoft.Extensions.Logging;

namespace Headroom.Hosting.Work;

/// <summary>The coordinator over gRPC. A claim or a result waits out an outage, so that no work is lost to one.</summary>
internal sealed class RemoteWorkSource(CallInvoker coordinator, ILogger<RemoteWorkSource> logger) : IWorkSource
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ShortCall = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Transfer = TimeSpan.FromMinutes(2);

    private readonly WorkService.WorkServiceClient client = new(coordinator);

    public Task<byte[]?> ClaimAsync(WorkLease lease, CancellationToken cancellation) =>
        UntilAnsweredAsync(async () =>
        {
            using var call = client.Claim(lease, Within(Transfer, cancellation));
            MemoryStream? request = null;
            await foreach (var chunk in call.ResponseStream.ReadAllAsync(cancellation))
            {
                chunk.Data.WriteTo(request ??= new MemoryStream());
            }

            return request?.ToArray();
        }, cancellation);

    public Task FinishAsync(WorkOutcome outcome, byte[] result, CancellationToken cancellation) =>
        UntilAnsweredAsync(async () =>
        {
            using var call = client.Finish(Within(Transfer, cancellation));
            await call.RequestStream.WriteAsync(new FinishPart { Outcome = outcome }, cancellation);
            foreach (var chunk in Chunks.Of(result))
            {
                await call.RequestStream.WriteAsync(new FinishPart { Chunk = chunk }, cancellation);
            }

            await call.RequestStream.CompleteAsync();
            return await call;
        }, cancellation);

    public async Task<bool> ReportAsync(WorkReport report, CancellationToken cancellation) =>
        !(await client.ReportAsync(report, Within(ShortCall, cancellation))).Stop;

    public async Task AnnounceAsync(WorkerIdentity worker, CancellationToken cancellation) =>
        await client.AnnounceAsync(worker, Within(ShortCall, cancellation));

    private static CallOptions Within(TimeSpan time, CancellationToken cancellation) =>
        new(deadline: DateTime.UtcNow + time, cancellationToken: cancellation);

    private async Task<T> UntilAnsweredAsync<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        for (var first = true; ; first = false)
        {
            try
            {
                return await call();
            }
            catch (RpcException failure) when (failure.IsOutage() && !cancellation.IsCancellationRequested)
            {
                logger.Log(first ? LogLevel.Warning : LogLevel.Debug, "Waiting for the coordinator: {Cause:l}", failure.Status.Detail);
                await Task.Delay(Pause, cancellation);
            }
        }
    }
}
