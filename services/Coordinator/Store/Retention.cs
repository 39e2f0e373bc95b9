using Headroom.Hosting;
using Headroom.V1;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;

namespace Headroom.Coordinator.Store;

/// <summary>Prunes a server's store at start and every few hours, where a retention is set.</summary>
internal sealed class Retention(Pruner pruner, IConfiguration settings, TimeProvider clock, ILogger<Retention> logger)
    : RecurringTask("prune the store", logger)
{
    private static readonly TimeSpan Interval = TimeSpan.FromHours(6);

    private readonly int keepDays = settings.WholeNumber("KEEP_DAYS", 0, 1, Pruner.MaxKeepDays);

    protected override async Task RoundAsync(CancellationToken stopping)
    {
        var next = Task.Delay(Interval, clock, stopping);
        if (keepDays > 0 && await pruner.PruneAsync(new PruneRequest { KeepDays = keepDays }, stopping) is { RunsRemoved: > 0 } result)
        {
            logger.LogInformation("Pruned {Runs} runs older than {Days} days", result.RunsRemoved, keepDays);
        }

        await next;
    }
}
