using Grpc.Core;
using Headroom.Hosting.Access;
using Headroom.Hosting.Work;
using Headroom.V1;

namespace Headroom.Coordinator.Api;

/// <summary>What the stages' workers call.</summary>
[Allow(Role.Service)]
internal sealed class WorkApi(IWorkSource desk) : WorkService.WorkServiceBase
{
    public override async Task Claim(WorkLease request, IServerStreamWriter<Chunk> responseStream, ServerCallContext context)
    {
        if (await desk.ClaimAsync(request, context.CancellationToken) is { } content)
        {
            foreach (var chunk in Chunks.Of(content))
            {
                await responseStream.WriteAsync(chunk, context.CancellationToken);
            }
        }
    }

    public override async Task<WorkReply> Report(WorkReport request, ServerCallContext context) =>
        new() { Stop = !await desk.ReportAsync(request, context.CancellationToken) };

    public override async Task<WorkReply> Finish(IAsyncStreamReader<FinishPart> requestStream, ServerCallContext context)
    {
        WorkOutcome? outcome = null;
        using var result = new MemoryStream();
        await foreach (var part in requestStream.ReadAllAsync(context.CancellationToken))
        {
            outcome ??= part.Outcome;
            part.Chunk?.Data.WriteTo(result);
        }

        await desk.FinishAsync(outcome ?? throw new InputException("outcome", "is missing"), result.ToArray(), context.CancellationToken);
        return new WorkReply();
    }

    public override async Task<WorkReply> Announce(WorkerIdentity request, ServerCallContext context)
    {
        await desk.AnnounceAsync(request, context.CancellationToken);
        return new WorkReply();
    }
}
