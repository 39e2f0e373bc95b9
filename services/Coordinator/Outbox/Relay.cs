using Headroom.Coordinator.Editing;
using Headroom.Coordinator.Store;
using Headroom.Hosting;
using Microsoft.Extensions.Logging;

namespace Headroom.Coordinator.Outbox;

/// <summary>
/// Delivers the stored messages of one type, so that no type waits for another. A message that is refused steps aside
/// for those after it, and is tried again after growing pauses.
/// </summary>
/// <param name="destination">For the log.</param>
internal abstract class Relay(
    string type, string destination, OutboxStore outbox, OutboxWatch watch, RunSignals signals, TimeProvider clock, ILogger logger)
    : RecurringTask($"deliver to {destination}", logger)
{
    /// <summary>The pauses double from 1 s, so the last attempt comes after about four and a half hours.</summary>
    public const int MaxAttempts = 15;

    protected static readonly TimeSpan AttemptTimeout = TimeSpan.FromSeconds(15);

    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    private readonly ILogger logger = logger;

    // While the store cannot be written, a delivered message stays in it.
    private string? lastDeliveredId;

    /// <returns>Why the message was refused, if it was. An exception is an outage, which counts as no attempt.</returns>
    protected abstract Task<string?> DeliverAsync(OutboxMessage message, CancellationToken stopping);

    protected sealed override async Task RoundAsync(CancellationToken stopping)
    {
        var change = signals.NextChange(RunSignals.AnyRun);
        var due = await outbox.DueAsync(type, clock.GetUtcNow(), stopping);
        foreach (var message in due)
        {
            if (message.Id != lastDeliveredId && await DeliverAsync(message, stopping) is { } refusal)
            {
                await SetAsideAsync(message, refusal, stopping);
                continue;
            }

            lastDeliveredId = message.Id;
            await outbox.RemoveAsync(message, stopping);
        }

        if (due.Count == 0)
        {
            await RunSignals.WaitAsync(change, PollInterval, stopping);
        }
    }

    private async Task SetAsideAsync(OutboxMessage message, string refusal, CancellationToken stopping)
    {
        var attempt = message.Attempts + 1;
        logger.LogWarning(
            "Delivery to {Destination:l} failed on attempt {Attempt} of {MaxAttempts}: {Cause:l}", destination, attempt, MaxAttempts, refusal);
        if (attempt < MaxAttempts)
        {
            await outbox.PostponeAsync(message, clock.GetUtcNow().AddSeconds(1 << message.Attempts), stopping);
            return;
        }

        await outbox.RemoveAsync(message, stopping);
        watch.Dropped(type, 1);
    }
}
