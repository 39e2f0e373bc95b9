using Microsoft.Extensions.Logging;

namespace Headroom.Hosting.Work;

internal sealed class WorkerAnnouncer(
    IEnumerable<StageWorker> workers, IWorkSource coordinator, StageMetrics metrics, ILogger<WorkerAnnouncer> logger)
    : RecurringTask("reach the coordinator", logger)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(3);

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        foreach (var worker in workers)
        {
            metrics.Open(worker.Stage);
        }

        return base.StartAsync(cancellationToken);
    }

    protected override async Task RoundAsync(CancellationToken stopping)
    {
        foreach (var worker in workers)
        {
            await coordinator.AnnounceAsync(worker.Identity, stopping);
        }

        await Task.Delay(Interval, stopping);
    }
}
