using Dapper;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Headroom.Coordinator.Store;

internal sealed class DatabaseHealth(Database database) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        await database.ReadAsync(db => db.ExecuteScalarAsync<int>("SELECT 1"), cancellationToken);
        return HealthCheckResult.Healthy();
    }
}
