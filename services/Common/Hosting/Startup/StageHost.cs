using Google.Protobuf;
using Headroom.Hosting.Access;
using Headroom.Hosting.Bus;
using Headroom.Hosting.Web;
using Headroom.V1;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Hosting.Work;

/// <summary>A stage as a service of its own: a worker on RabbitMQ that also answers a direct gRPC call.</summary>
public static class StageHost
{
    private const int FirstPort = 8082;

    /// <typeparam name="TDirect">The stage's gRPC class.</typeparam>
    /// <returns>The process's exit code.</returns>
    public static Task<int> RunAsync<TRequest, TResult, TDirect>(IStage<TRequest, TResult> stage)
        where TRequest : IMessage<TRequest>, new()
        where TResult : IMessage
        where TDirect : class =>
        ServiceHost.RunAsync(() =>
        {
            var builder = ServiceHost.CreateBuilder(stage.Name, FirstPort + (2 * StageNames.All.ToList().IndexOf(stage.Name)));
            var settings = builder.Configuration;
            var url = settings.Url("COORDINATOR", "http", "https")
                ?? throw SettingsReader.Problem("COORDINATOR", "must name the coordinator's gRPC port");
            var coordinator = Channels.Open(url, Channels.Handler(settings)).WithToken(Tokens.ToSend(settings, "SERVICE_TOKEN"));
            builder.Services
                .AddSingleton(coordinator)
                .AddSingleton<IWorkSource, RemoteWorkSource>()
                .AddStage(stage)
                .AddRabbitMqBus(settings);
            var app = builder.BuildService();
            app.MapGrpcService<TDirect>().WithMetadata(new AllowAttribute(Role.Service | Role.Operator));
            app.MapPrometheusScrapingEndpoint();
            return app;
        });
}
