using Headroom.Hosting.Work;
using Headroom.V1;
using MassTransit;
using MassTransit.RabbitMqTransport;
using MassTransit.RabbitMqTransport.Configuration;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Hosting.Bus;

/// <summary>One queue a stage, fed by <see cref="StageRequested"/> with the stage's name as its routing key.</summary>
public static class BusSetup
{
    private const string Direct = "direct";

    public static string QueueOf(string stage) => $"headroom-{stage}";

    /// <summary>The bus of a single process, with a consumer for each stage that has been added.</summary>
    public static IServiceCollection AddInMemoryBus(this IServiceCollection services) =>
        services.AddBus(waitUntilStarted: true, registration => registration.UsingInMemory((context, bus) =>
        {
            bus.UseProtobufJson();
            bus.Publish<StageRequested>(exchange => exchange.ExchangeType = MassTransit.Transports.Fabric.ExchangeType.Direct);
            foreach (var worker in context.GetServices<StageWorker>())
            {
                bus.ReceiveEndpoint(QueueOf(worker.Stage), queue =>
                {
                    queue.Bind<StageRequested>(MassTransit.Transports.Fabric.ExchangeType.Direct, worker.Stage);
                    queue.Feed(worker);
                });
            }
        }));

    /// <summary>The bus on the RabbitMQ broker that the setting BROKER names. The service starts even while that is down.</summary>
    public static IServiceCollection AddRabbitMqBus(this IServiceCollection services, IConfiguration settings)
    {
        var broker = settings.Url("BROKER", "amqp", "amqps") ?? throw SettingsReader.Problem("BROKER", "must name the RabbitMQ broker");
        var host = HostOf(broker);
        BrokerHealth.AddTo(services);
        services.AddSingleton(provider => ActivatorUtilities.CreateInstance<EventExchanges>(provider, host.GetConnectionFactory()));
        return services.AddBus(waitUntilStarted: false, registration => registration.UsingRabbitMq((context, bus) =>
        {
            bus.Host(host);
            bus.UseProtobufJson();
            bus.ExcludeProtobufInterfaces();
            bus.Publish<StageRequested>(DeclareEveryQueue);
            if (!context.GetServices<StageWorker>().Any())
            {
                // MassTransit notices that the broker has gone only through a queue that it consumes. This one stays empty.
                bus.ReceiveEndpoint(QueueOf("coordinator"), queue => queue.SetQuorumQueue());
            }

            foreach (var worker in context.GetServices<StageWorker>())
            {
                bus.ReceiveEndpoint(QueueOf(worker.Stage), queue =>
                {
                    queue.SetQuorumQueue();
                    queue.Bind<StageRequested>(binding => (binding.ExchangeType, binding.RoutingKey) = (Direct, worker.Stage));
                    queue.Feed(worker);
                });
            }
        }));
    }

    private static IServiceCollection AddBus(
        this IServiceCollection services, bool waitUntilStarted, Action<IBusRegistrationConfigurator> transport) =>
        services
            .Configure<MassTransitHostOptions>(host => host.WaitUntilStarted = waitUntilStarted)
            .AddMassTransit(registration =>
            {
                registration.DisableUsageTelemetry();
                transport(registration);
            });

    // The sender declares the queues, so that work waits for a stage that has never been up.
    private static void DeclareEveryQueue(IRabbitMqMessagePublishTopologyConfigurator<StageRequested> exchange)
    {
        exchange.ExchangeType = Direct;
        foreach (var stage in StageNames.All)
        {
            exchange.BindQueue(exchange.Exchange.ExchangeName, QueueOf(stage), queue =>
            {
                queue.ExchangeType = Direct;
                queue.RoutingKey = stage;
                queue.SetQuorumQueue();
            });
        }
    }

    private static RabbitMqHostSettings HostOf(Uri broker)
    {
        var secure = broker.Scheme == "amqps";
        var port = broker.Port > 0 ? broker.Port : secure ? 5671 : 5672;
        var virtualHost = broker.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(broker.AbsolutePath[1..]) : "/";
        var host = new RabbitMqHostConfigurator(broker.Host, virtualHost, (ushort)port);
        if (broker.UserInfo.Split(':', 2) is [var user, var password])
        {
            host.Username(Uri.UnescapeDataString(user));
            host.Password(Uri.UnescapeDataString(password));
        }

        if (secure)
        {
            host.UseSsl(tls =>
            {
                // None leaves the choice to the system. MassTransit would offer only TLS 1.2.
                tls.Protocol = System.Security.Authentication.SslProtocols.None;
                tls.ServerName = broker.Host;
                tls.EnforcePolicyErrors(System.Net.Security.SslPolicyErrors.RemoteCertificateChainErrors);
            });
        }

        return host.Settings;
    }

    private static void UseProtobufJson(this IBusFactoryConfigurator bus) =>
        bus.ConfigureJsonSerializerOptions(options =>
        {
            options.Converters.Insert(0, new ProtobufJsonConverter());
            return options;
        });

    // MassTransit would give an exchange to every interface that a message implements.
    private static void ExcludeProtobufInterfaces(this IRabbitMqBusFactoryConfigurator bus)
    {
        var interfaces = EventsReflection.Descriptor.MessageTypes.SelectMany(message => message.ClrType.GetInterfaces());
        foreach (var type in interfaces.Where(type => type.Assembly == typeof(Google.Protobuf.IMessage).Assembly).Distinct())
        {
            bus.Publish(type, exchange => exchange.Exclude = true);
        }
    }

    private static void Feed(this IReceiveEndpointConfigurator queue, StageWorker worker)
    {
        // A worker that fetched ahead would sit on work that an idle one could do.
        queue.PrefetchCount = worker.AtOnce;
        queue.ConcurrentMessageLimit = worker.AtOnce;
        queue.ConfigureConsumeTopology = false;
        queue.PublishFaults = false;
        queue.Instance(worker);
    }
}
