using Headroom.V1;
using Microsoft.Extensions.Logging;

namespace Headroom.Hosting.Work;

/// <summary>While a stage computes, keeps its lease alive, passes on its progress, and hears when it should stop.</summary>
internal sealed class Heartbeat : IProgress<StageProgress>, IAsyncDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource stop;
    private readonly CancellationTokenSource done = new();
    private readonly Task beating;
    private volatile StageProgress? latest;

    public Heartbeat(IWorkSource coordinator, WorkLease lease, ILogger logger, CancellationToken stopping)
    {
        stop = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        beating = BeatAsync(coordinator, lease, logger);
    }

    /// <summary>Fires when the run no longer wants the work, or the service is stopping.</summary>
    public CancellationToken Stop => stop.Token;

    public void Report(StageProgress value) => latest = value.Clone();

    public async ValueTask DisposeAsync()
    {
        await done.CancelAsync();
        await beating.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        done.Dispose();
        stop.Dispose();
    }

    private async Task BeatAsync(IWorkSource coordinator, WorkLease lease, ILogger logger)
    {
        using var timer = new PeriodicTimer(Interval);
        while (await timer.WaitForNextTickAsync(done.Token))
        {
            try
            {
                if (!await coordinator.ReportAsync(new WorkReport { Lease = lease, Progress = latest }, done.Token))
                {
                    await stop.CancelAsync();
                    return;
                }
            }
            catch (Exception failure) when (!done.IsCancellationRequested)
            {
                logger.LogDebug(failure, "Could not report progress; the work goes on");
            }
        }
    }
}
