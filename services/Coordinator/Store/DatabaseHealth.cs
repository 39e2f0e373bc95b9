using Headroom.Hosting.Web;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Headroom.Coordinator.Store;

internal sealed class DatabaseHealth(Database database) : IHealthCheck
{
    // Anyone may ask for readiness, so the store's path and the database's own words are left to the status and the log.
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        await database.WriteProblemAsync(cancellationToken) is null
            ? HealthCheckResult.Healthy()
            : Readiness.Unhealthy("The store cannot be written, most likely as it is full. /v1/status gives the cause.");
}
