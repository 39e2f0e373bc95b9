using System.Globalization;
using System.Net.Sockets;
using Headroom.Hosting.Access;
using Headroom.V1;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Serilog;

namespace Headroom.Hosting.Web;

/// <summary>What all six services and <c>headroom serve</c> share: settings, ports, access, logs, traces, health and reflection.</summary>
public static class ServiceHost
{
    /// <param name="overrides">Settings that take precedence over the environment's.</param>
    public static WebApplicationBuilder CreateBuilder(
        string serviceName, int defaultPort, IEnumerable<KeyValuePair<string, string?>>? overrides = null, bool jsonLogs = true)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        // The empty builder reads no ASPNETCORE_URLS or appsettings.json, which could open a port behind the token rule's back.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        var settings = builder.Configuration;
        settings.AddEnvironmentVariables(SettingsReader.Prefix).AddInMemoryCollection(overrides);
        var tokens = new Tokens(settings);
        var limit = new UploadLimit(settings);
        var listening = new Listening(settings, tokens, defaultPort);
        builder.WebHost.UseKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = limit.Bytes;
            listening.Apply(kestrel);
        });

        var services = builder.Services.AddSingleton(tokens).AddSingleton(limit).AddRouting();
        services.AddSerilog(Logs.Create(settings, jsonLogs).ForContext("Service", serviceName));
        services.AddTelemetry(serviceName, settings);
        services.AddGrpc(grpc =>
        {
            grpc.MaxReceiveMessageSize = limit.Bytes;
            grpc.Interceptors.Add<InputErrorInterceptor>();
        });
        services.AddGrpcHealthChecks();
        services.Configure<HealthCheckPublisherOptions>(publisher => publisher.Period = TimeSpan.FromSeconds(5));
        services.AddGrpcReflection();
        return builder;
    }

    /// <summary>Builds the service with its guard and the endpoints that every service has.</summary>
    public static WebApplication BuildService(this WebApplicationBuilder builder)
    {
        var app = builder.Build();
        app.UseRouting();
        app.UseMiddleware<AccessGuard>();
        app.MapGrpcHealthChecksService();
        app.MapGrpcReflectionService();
        app.MapHealthChecks("/health/live", new HealthCheckOptions { Predicate = _ => false });
        app.MapHealthChecks("/health/ready", new HealthCheckOptions { ResponseWriter = Readiness.WriteAsync });
        return app;
    }

    /// <summary>Starts the service.</summary>
    /// <returns>The URL of its HTTP port.</returns>
    public static async Task<string> ListenAsync(this WebApplication app, CancellationToken cancellation = default)
    {
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            throw SettingsReader.Problem("PORT", error.Message);
        }

        app.Logger.LogInformation("Listening on {HttpUrl:l}, and for gRPC on {GrpcUrl:l}", app.Urls.First(), app.Urls.Last());
        return app.Urls.First();
    }

    /// <summary>The whole life of a service's process.</summary>
    /// <returns>The exit code: 2 for a bad setting.</returns>
    public static async Task<int> RunAsync(Func<WebApplication> build)
    {
        try
        {
            await using var app = build();
            await app.ListenAsync();
            var tasks = app.Services.GetServices<IHostedService>().OfType<BackgroundService>().ToList();
            await app.WaitForShutdownAsync();

            // A background task that fails stops the service, which would otherwise seem to have ended well.
            await Task.WhenAll(tasks.Select(task => task.ExecuteTask).OfType<Task>().Where(task => task.IsFaulted));
            return 0;
        }
        catch (InputException input)
        {
            await Console.Error.WriteLineAsync($"error: {input.Message}");
            return 2;
        }
    }
}
