using System.Diagnostics;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Hosting;
using Headroom.V1;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace Headroom.Coordinator.Outbox;

/// <summary>Puts stored messages on the bus. One is removed only after the broker has confirmed it.</summary>
internal sealed class BusRelay(OutboxStore outbox, IBus bus, RunSignals signals, TimeProvider clock, ILogger<BusRelay> logger)
    : RecurringTask("publish to the bus", logger)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan PublishTimeout = TimeSpan.FromSeconds(15);

    protected override async Task RoundAsync(CancellationToken stopping)
    {
        var change = signals.NextChange(RunSignals.AnyRun);
        var due = await outbox.DueAsync(OutboxStore.Bus, clock.GetUtcNow(), stopping);
        if (due.Count == 0)
        {
            await RunSignals.WaitAsync(change, PollInterval, stopping);
            return;
        }

        foreach (var message in due)
        {
            await PublishAsync(message, stopping);
        }

        await outbox.RemoveAsync(due, stopping);
    }

    private async Task PublishAsync(OutboxMessage message, CancellationToken stopping)
    {
        using var span = Telemetry.Activities.StartActivity(
            $"relay {message.Body.Descriptor.Name}", ActivityKind.Internal, message.TraceParent);
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        timeout.CancelAfter(PublishTimeout);
        await bus.Publish((object)message.Body, context =>
        {
            context.MessageId = Guid.Parse(message.Id);
            if (message.Body is StageRequested request)
            {
                context.SetRoutingKey(request.Stage);
            }
        }, timeout.Token);
    }
}
