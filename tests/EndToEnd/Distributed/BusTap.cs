using System.Text.Json.Nodes;
using Headroom.Hosting.Bus;
using Headroom.V1;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace Headroom.EndToEnd.Tests.Distributed;

/// <summary>A plain AMQP client on the tests' broker, as an outside subscriber would be.</summary>
internal sealed class BusTap(IConnection connection, IChannel channel) : IAsyncDisposable
{
    private const string FinishedQueue = "test-finished-runs";

    public IChannel Channel => channel;

    public int Echoes { get; private set; }

    public static async Task<BusTap> OpenAsync(string broker)
    {
        var connection = await new ConnectionFactory { Uri = new Uri(broker) }.CreateConnectionAsync();
        var channel = await connection.CreateChannelAsync();
        await channel.ExchangeDeclareAsync("Headroom.V1:RunFinished", ExchangeType.Fanout, durable: true);
        await channel.QueueDeclareAsync(FinishedQueue, durable: true, exclusive: false, autoDelete: false);
        await channel.QueueBindAsync(FinishedQueue, "Headroom.V1:RunFinished", "");
        return new BusTap(connection, channel);
    }

    /// <summary>Takes the RunFinished events that have arrived.</summary>
    public async IAsyncEnumerable<(string MessageId, Run Run)> FinishedAsync()
    {
        while (await channel.BasicGetAsync(FinishedQueue, autoAck: true) is { } delivery)
        {
            var message = JsonNode.Parse(delivery.Body.Span)["message"].ToJsonString();
            yield return (delivery.BasicProperties.MessageId, RunFinished.Parser.ParseJson(message).Run);
        }
    }

    /// <summary>Until it is disposed of, puts a second copy of every stage request on the stage's queue.</summary>
    public async Task EchoAsync()
    {
        var copies = (await channel.QueueDeclareAsync()).QueueName;
        foreach (var stage in StageNames.All)
        {
            await channel.QueueBindAsync(copies, "Headroom.V1:StageRequested", stage);
        }

        var consumer = new AsyncEventingBasicConsumer(channel);
        consumer.ReceivedAsync += async (_, copy) =>
        {
            await channel.BasicPublishAsync(
                "", BusSetup.QueueOf(copy.RoutingKey), mandatory: true, new BasicProperties(copy.BasicProperties), copy.Body);
            Echoes++;
        };
        await channel.BasicConsumeAsync(copies, autoAck: true, consumer);
    }

    public ValueTask SendAsync(string stage, byte[] body) => channel.BasicPublishAsync("", BusSetup.QueueOf(stage), body);

    /// <summary>The broker refuses this unless the queue is a durable quorum queue already.</summary>
    public Task DeclareAsQuorumAsync(string stage) =>
        channel.QueueDeclareAsync(
            BusSetup.QueueOf(stage), durable: true, exclusive: false, autoDelete: false,
            new Dictionary<string, object> { ["x-queue-type"] = "quorum" });

    public ValueTask DisposeAsync() => connection.DisposeAsync();
}
