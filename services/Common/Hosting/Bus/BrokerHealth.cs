using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Headroom.Hosting.Bus;

internal sealed class BrokerHealth(IBusControl bus, IEnumerable<Work.StageWorker> workers) : IHealthCheck
{
    /// <summary>Takes the place of MassTransit's own check, which calls a worker without its broker merely degraded.</summary>
    public static void AddTo(IServiceCollection services)
    {
        services.AddHealthChecks().AddCheck<BrokerHealth>("broker");
        services.PostConfigure<HealthCheckServiceOptions>(options =>
            options.Registrations.Remove(options.Registrations.Single(check => check.Tags.Contains("masstransit"))));
    }

    // The coordinator stays in service: it can still give out schedules, and take runs and results.
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(new HealthCheckResult(
            bus.CheckHealth().Status == BusHealthStatus.Healthy
                ? HealthStatus.Healthy
                : workers.Any() ? HealthStatus.Unhealthy : HealthStatus.Degraded));
}
