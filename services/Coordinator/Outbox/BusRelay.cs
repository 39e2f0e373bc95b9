using System.Diagnostics;
using Google.Protobuf.Reflection;
using Headroom.Coordinator.Editing;
using Headroom.Coordinator.Store;
using Headroom.Hosting;
using Headroom.Hosting.Bus;
using Headroom.V1;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace Headroom.Coordinator.Outbox;

/// <summary>Puts the stored messages of one type on the bus. One is removed only after the broker has confirmed it.</summary>
/// <param name="exchanges">Null for the in-memory bus.</param>
internal sealed class BusRelay(
    MessageDescriptor type,
    IBusControl bus,
    OutboxStore outbox,
    OutboxWatch watch,
    RunSignals signals,
    TimeProvider clock,
    ILogger<BusRelay> logger,
    EventExchanges? exchanges = null)
    : Relay(type.Name, $"the exchange {EventExchanges.NameOf(type)}", outbox, watch, signals, clock, logger)
{
    protected override async Task<string?> DeliverAsync(OutboxMessage message, CancellationToken stopping)
    {
        using var span = Telemetry.Activities.StartActivity($"relay {type.Name}", ActivityKind.Internal, message.TraceParent);
        using var attempt = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        attempt.CancelAfter(AttemptTimeout);
        var rejection = new RejectionWatch(Guid.Parse(message.Id), attempt);
        using var watching = bus.ConnectPublishObserver(rejection);
        try
        {
            if (exchanges is not null && message.Body is not StageRequested)
            {
                await exchanges.DeclareAsync(type, attempt.Token);
            }

            await PublishAsync(message, attempt.Token);
            return null;
        }
        catch (Exception) when (rejection.Rejected)
        {
            return "a queue that is bound to it rejected the message, as a full one with x-overflow=reject-publish does";
        }
        catch (Exception refusal) when (!stopping.IsCancellationRequested && bus.CheckHealth().Status == BusHealthStatus.Healthy)
        {
            return attempt.IsCancellationRequested ? "the broker did not confirm it in time" : EventExchanges.Explain(refusal);
        }
    }

    private Task PublishAsync(OutboxMessage message, CancellationToken cancellation) =>
        bus.Publish((object)message.Body, context =>
        {
            context.MessageId = Guid.Parse(message.Id);
            if (message.Body is StageRequested request)
            {
                context.SetRoutingKey(request.Stage);
            }
        }, cancellation);
}
