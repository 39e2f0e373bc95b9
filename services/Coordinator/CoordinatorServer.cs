using Headroom.Coordinator.Abstractions;
using Headroom.Coordinator.Api;
using Headroom.Coordinator.Daily;
using Headroom.Coordinator.DailyCase;
using Headroom.Coordinator.Dashboard;
using Headroom.Coordinator.Dashboard.Access;
using Headroom.Coordinator.Monitoring;
using Headroom.Coordinator.Outbox;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Hosting.Access;
using Headroom.Hosting.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Headroom.Coordinator;

/// <summary>The coordinator as a server, on its own or within <c>headroom serve</c>.</summary>
public static class CoordinatorServer
{
    public const int DefaultPort = 8080;

    /// <summary>Adds the coordinator, its API and the daily run to a builder that has a store and a bus.</summary>
    public static WebApplication BuildCoordinator(this WebApplicationBuilder builder)
    {
        var services = builder.Services;
        services.AddCoordinator(builder.Configuration)
            .AddSingleton<IRunObserver, RunLog>()
            .AddSingleton<StatusBoard>()
            .AddHostedService(provider => provider.GetRequiredService<DayReconciler>())
            .AddHostedService<Retention>()
            .AddHostedService<WebhookRelay>();
        if (DailySettings.Read(builder.Configuration) is { } daily)
        {
            services.AddSingleton(daily)
                .AddSingleton<DailyScheduler>().AddHostedService(provider => provider.GetRequiredService<DailyScheduler>());
        }

        services.AddHealthChecks().AddCheck<DatabaseHealth>("database");
        services.AddApi();
        services.AddSessions(builder.Configuration);
        services.AddSingleton<RunCounters>()
            .AddSingleton<IRunObserver>(provider => provider.GetRequiredService<RunCounters>())
            .AddHostedService(provider => provider.GetRequiredService<RunCounters>())
            .AddHostedService<PipelineGauges>();

        var app = builder.BuildService();
        if (app.Services.GetService<DailySettings>()?.CronWarning is { } warning)
        {
            app.Logger.LogWarning("{Warning:l}", warning);
        }

        app.MapApi();
        app.MapDashboard();
        // Unlike a stage's, these metrics tell of the power system: its cost and its margins.
        app.MapPrometheusScrapingEndpoint().WithMetadata(new AllowAttribute(Role.Viewer));
        return app;
    }
}
