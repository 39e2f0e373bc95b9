using System.Diagnostics.Metrics;
using Headroom.Coordinator.Store;
using Headroom.Hosting;
using Headroom.V1;
using Microsoft.Extensions.Logging;

namespace Headroom.Coordinator.Outbox;

/// <summary>Keeps the outbox within its bound, and counts what could not be delivered.</summary>
internal sealed class OutboxWatch : RecurringTask
{
    public const int MostKeptOfEachType = 10_000;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    private readonly OutboxStore outbox;
    private readonly ILogger logger;
    private readonly Counter<long> dropped;
    private volatile Dictionary<string, OutboxBacklog> backlogs = [];

    public OutboxWatch(OutboxStore outbox, IMeterFactory meters, ILogger<OutboxWatch> logger)
        : base("look at the outbox", logger)
    {
        (this.outbox, this.logger) = (outbox, logger);
        var meter = meters.Create(Telemetry.Name);
        dropped = meter.CreateCounter<long>("headroom.events.dropped", description: "Messages that were given up undelivered.");
        meter.CreateObservableGauge(
            "headroom.events.undelivered",
            () => Types.Select(type => new Measurement<long>(backlogs.GetValueOrDefault(type)?.Refused ?? 0, Label(type))),
            description: "Messages that have been refused, and will be tried again.");
    }

    private static IEnumerable<string> Types => EventsReflection.Descriptor.MessageTypes.Select(type => type.Name);

    /// <summary>Starts each series at 0: Prometheus sees no increase in one that is born at 1.</summary>
    public override Task StartAsync(CancellationToken cancellationToken)
    {
        foreach (var type in Types)
        {
            dropped.Add(0, Label(type));
        }

        return base.StartAsync(cancellationToken);
    }

    public void Dropped(string type, int count)
    {
        dropped.Add(count, Label(type));
        logger.LogError("Gave up {Count} undelivered {Event:l}", count, type);
    }

    protected override async Task RoundAsync(CancellationToken stopping)
    {
        backlogs = await outbox.BacklogsAsync(stopping);
        foreach (var (type, _) in backlogs.Where(backlog => backlog.Value.Messages > MostKeptOfEachType))
        {
            Dropped(type, await outbox.KeepNewestAsync(type, MostKeptOfEachType, stopping));
        }

        await Task.Delay(Interval, stopping);
    }

    private static KeyValuePair<string, object?> Label(string type) => new("event", type);
}
