using Headroom.V1;

namespace Headroom.Hosting.Work;

/// <summary>The coordinator as a worker sees it: in this process, or over gRPC. Every call is safe to repeat.</summary>
public interface IWorkSource
{
    /// <returns>The stage's request, or null when the work is done, taken or no longer wanted.</returns>
    Task<byte[]?> ClaimAsync(WorkLease lease, CancellationToken cancellation);

    /// <returns>Whether the work is still wanted.</returns>
    Task<bool> ReportAsync(WorkReport report, CancellationToken cancellation);

    Task FinishAsync(WorkOutcome outcome, byte[] result, CancellationToken cancellation);

    Task AnnounceAsync(WorkerIdentity worker, CancellationToken cancellation);
}
