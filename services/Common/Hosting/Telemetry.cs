using System.Diagnostics;
using MassTransit.Logging;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Headroom.Hosting;

/// <summary>What every long-running service reports about itself.</summary>
public static class Telemetry
{
    public static ActivitySource Activities { get; } = new("Headroom", Release.Version);

    internal static void AddTelemetry(this IServiceCollection services, string serviceName) =>
        services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService($"headroom-{serviceName}", serviceVersion: Release.Version))
            .WithTracing(tracing => tracing
                // A run starts within an HTTP request, which is not traced itself; the default sampler would follow it and drop the run.
                .SetSampler(new AlwaysOnSampler())
                .AddSource(Activities.Name, DiagnosticHeaders.DefaultListenerName));
}
