using System.Collections.Concurrent;
using System.Text.Json;
using Google.Protobuf;
using Headroom.Hosting.Bus;
using Headroom.V1;
using MassTransit;
using MassTransit.Configuration;
using MassTransit.Serialization;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Headroom.Hosting.Tests;

public class BusTests
{
    private static readonly JsonSerializerOptions WithProtobuf = new() { Converters = { new ProtobufJsonConverter() } };

    [Fact]
    public async Task Every_contract_crosses_the_bus_unchanged()
    {
        var random = new Random(1);
        var sent = typeof(Run).Assembly.GetTypes().Where(type => type.IsAssignableTo(typeof(IMessage)))
            .Select(type => FilledMessage.Of(((IMessage)Activator.CreateInstance(type)).Descriptor, random))
            .ToList();
        var received = new ConcurrentDictionary<Type, IMessage>();
        await using var services = new ServiceCollection().AddLogging().AddInMemoryBus().BuildServiceProvider();
        var bus = services.GetRequiredService<IBusControl>();
        await bus.StartAsync();
        var self = await bus.GetSendEndpoint(bus.Address);

        foreach (var message in sent)
        {
            Listen(bus, (dynamic)message, received);
            await self.Send((object)message);
        }

        await Eventually.TrueAsync(() => received.Count == sent.Count);
        await bus.StopAsync();
        Assert.Contains(sent, message => message is RunFinished);
        Assert.All(sent, message => Assert.Equal(message, received[message.GetType()]));
    }

    [Fact]
    public void Without_protobufs_own_code_a_repeated_field_would_be_emptied()
    {
        var plain = new JsonSerializerOptions(SystemTextJsonMessageSerializer.Options);
        plain.Converters.OfType<ProtobufJsonConverter>().ToList().ForEach(converter => plain.Converters.Remove(converter));

        var back = JsonSerializer.Deserialize<LineFlows>(
            JsonSerializer.Serialize(new LineFlows { Branch = "1-2", FlowMw = { 5 } }, plain), plain);

        Assert.Equal(new LineFlows { Branch = "1-2" }, back);
    }

    [Fact]
    public void A_field_from_a_newer_release_is_ignored() =>
        Assert.Equal("r", JsonSerializer.Deserialize<StageRequested>("""{ "runId": "r", "priority": 1 }""", WithProtobuf).RunId);

    [Fact]
    public void No_bus_reports_its_usage_although_MassTransit_would_by_default()
    {
        var broker = new ConfigurationBuilder().AddInMemoryCollection([new("BROKER", "amqp://127.0.0.1")]).Build();

        Assert.True(ReportsUsage(new ServiceCollection().AddMassTransit(bus => bus.UsingInMemory())));
        Assert.False(ReportsUsage(new ServiceCollection().AddInMemoryBus()));
        Assert.False(ReportsUsage(new ServiceCollection().AddRabbitMqBus(broker)));
    }

    // Only the options are read: no bus is built, so nothing is sent or connected to.
    private static bool ReportsUsage(IServiceCollection services)
    {
        using var provider = services.BuildServiceProvider();
        return provider.GetRequiredService<IOptions<UsageTelemetryOptions>>().Value.Enabled;
    }

    private static void Listen<T>(IBus bus, T example, ConcurrentDictionary<Type, IMessage> received)
        where T : class, IMessage =>
        bus.ConnectHandler<T>(context => Task.FromResult(received[example.GetType()] = context.Message));
}
