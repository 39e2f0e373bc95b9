using System.Collections;
using System.Diagnostics;
using MassTransit.Logging;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace Headroom.Hosting;

/// <summary>What every long-running service reports about itself.</summary>
public static class Telemetry
{
    /// <summary>Of Headroom's own traces and meter.</summary>
    public const string Name = "Headroom";

    private const string OtlpEndpoint = "OTEL_EXPORTER_OTLP_ENDPOINT";

    public static ActivitySource Activities { get; } = new(Name, Release.Version);

    /// <summary>Metrics wait to be scraped. Nothing is sent anywhere unless OpenTelemetry's own variables name a collector.</summary>
    internal static void AddTelemetry(this IServiceCollection services, string serviceName, ConfigurationManager settings)
    {
        // A run starts within an HTTP request, which is not traced itself; the default sampler would follow that and drop the run.
        settings.AddInMemoryCollection([new("OTEL_TRACES_SAMPLER", "always_on")]);
        settings.AddInMemoryCollection(Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
            .Select(variable => KeyValuePair.Create((string)variable.Key, (string?)variable.Value))
            .Where(variable => variable.Key.StartsWith("OTEL_", StringComparison.Ordinal)));
        var telemetry = services.AddOpenTelemetry()
            .ConfigureResource(resource => resource
                .AddService($"headroom-{serviceName}", serviceVersion: Release.Version)
                .AddEnvironmentVariableDetector())
            .WithTracing(tracing => tracing.AddSource(Name, DiagnosticHeaders.DefaultListenerName))
            .WithMetrics(metrics => metrics.AddMeter(Name, "System.Runtime").AddPrometheusExporter());
        if (settings.Text(OtlpEndpoint) is not { } endpoint)
        {
            return;
        }

        // The exporter would silently fall back to localhost.
        if (!Uri.TryCreate(endpoint, UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
        {
            throw new V1.InputException(OtlpEndpoint, "must be a URL that starts with http:// or https://");
        }

        telemetry.UseOtlpExporter();
    }
}
