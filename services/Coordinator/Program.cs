using Headroom.Coordinator;
using Headroom.Coordinator.Api;
using Headroom.Hosting;
using Headroom.Hosting.Access;
using Headroom.Hosting.Bus;
using Headroom.Hosting.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

return await ServiceHost.RunAsync(() =>
{
    var builder = ServiceHost.CreateBuilder("coordinator", CoordinatorServer.DefaultPort);
    var settings = builder.Configuration;
    if (!new Tokens(settings).IsOpen && Tokens.ToSend(settings, "SERVICE_TOKEN") is null)
    {
        throw SettingsReader.Problem("SERVICE_TOKEN", "is needed once any token is set, or no stage could reach the coordinator");
    }

    builder.Services
        .AddPostgresStore(settings.Secret("DATABASE") ?? throw SettingsReader.Problem("DATABASE", "must name the PostgreSQL database"))
        .AddRabbitMqBus(settings)
        .AddHostedService(provider => provider.GetRequiredService<EventExchanges>());
    var app = builder.BuildCoordinator();
    app.MapGrpcService<WorkApi>();
    return app;
});
