using Google.Protobuf.Reflection;
using Headroom.V1;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Headroom.Hosting.Bus;

/// <summary>
/// Declares the events' exchanges, at start and from time to time, so that a subscriber can bind before the first event.
/// It has a connection of its own: the broker answers a clash by closing the channel, and MassTransit's also carries the work.
/// </summary>
internal sealed class EventExchanges(ConnectionFactory broker, ILogger<EventExchanges> logger)
    : RecurringTask("declare the events' exchanges", logger)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan TimeAtStart = TimeSpan.FromSeconds(5);

    private readonly SemaphoreSlim connecting = new(1);
    private readonly TaskCompletionSource tried = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private IConnection? connection;

    /// <summary>What outsiders may subscribe to.</summary>
    public static IEnumerable<MessageDescriptor> Events =>
        EventsReflection.Descriptor.MessageTypes.Except([StageRequested.Descriptor, DailyNotice.Descriptor]);

    /// <summary>As MassTransit names it.</summary>
    public static string NameOf(MessageDescriptor type) => $"{type.ClrType.Namespace}:{type.ClrType.Name}";

    public static string Explain(Exception refusal) => refusal.GetBaseException() switch
    {
        OperationInterruptedException { ShutdownReason: { } reason } => reason.ReplyText,
        var cause => cause.Message,
    };

    /// <summary>The service listens only after the first try, so that the exchanges are there once it is ready.</summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await base.StartAsync(cancellationToken);
        await tried.Task.WaitAsync(TimeAtStart, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <exception cref="OperationInterruptedException">Someone has declared it in another way.</exception>
    public async Task DeclareAsync(MessageDescriptor type, CancellationToken cancellation)
    {
        await using var channel = await (await ConnectAsync(cancellation)).CreateChannelAsync(cancellationToken: cancellation);
        await channel.ExchangeDeclareAsync(NameOf(type), ExchangeType.Fanout, durable: true, cancellationToken: cancellation);
    }

    public override void Dispose()
    {
        base.Dispose();
        connection?.Dispose();
    }

    protected override async Task RoundAsync(CancellationToken stopping)
    {
        try
        {
            foreach (var type in Events)
            {
                await DeclareOrWarnAsync(type, stopping);
            }
        }
        finally
        {
            tried.TrySetResult();
        }

        await Task.Delay(Interval, stopping);
    }

    private async Task DeclareOrWarnAsync(MessageDescriptor type, CancellationToken stopping)
    {
        try
        {
            await DeclareAsync(type, stopping);
        }
        catch (OperationInterruptedException clash) when (connection is { IsOpen: true })
        {
            logger.LogWarning("{Exchange:l} must be a durable fanout exchange: {Cause:l}", NameOf(type), Explain(clash));
        }
    }

    private async Task<IConnection> ConnectAsync(CancellationToken cancellation)
    {
        await connecting.WaitAsync(cancellation);
        try
        {
            if (connection is not { IsOpen: true })
            {
                connection?.Dispose();
                connection = null;
                connection = await broker.CreateConnectionAsync("headroom-exchanges", cancellation);
            }

            return connection;
        }
        finally
        {
            connecting.Release();
        }
    }
}
