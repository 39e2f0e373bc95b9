using Headroom.Coordinator;
using Headroom.Coordinator.Daily;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Workers;
using Headroom.Hosting;
using Headroom.Hosting.Work;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Serilog;
using Serilog.Events;

namespace Headroom.Cli.Runs;

/// <summary>The coordinator and the stages inside a command's own process. It opens no port.</summary>
internal sealed class EmbeddedPipeline(IHost host) : IAsyncDisposable
{
    public IRunService Runs => host.Services.GetRequiredService<IRunService>();

    public DayReconciler Reconciler => host.Services.GetRequiredService<DayReconciler>();

    /// <param name="beforeStore">Must succeed before the store is touched.</param>
    public static async Task<EmbeddedPipeline> StartAsync(
        string storeFolder, IConfiguration settings, CancellationToken cancellation, int runsAtOnce = 1, Task? beforeStore = null)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory });
        builder.Services
            .AddSerilog(Logs.Create(settings, jsonByDefault: false, LogEventLevel.Warning))
            .AddSingleton<IHostLifetime, CommandLifetime>()
            .AddCoordinator(settings)
            .AddSingleton(new RunsAtOnce(runsAtOnce))
            .AddEmbeddedStages();
        await (beforeStore ?? Task.CompletedTask);
        builder.Services.AddSqliteStore(storeFolder, serving: false);
        var host = builder.Build();
        try
        {
            await host.StartAsync(cancellation);
            return new EmbeddedPipeline(host);
        }
        catch
        {
            host.Dispose();
            throw;
        }
    }

    /// <summary>The workers do so by themselves, but a short command may have ended by then.</summary>
    public void AnnounceWorkers()
    {
        foreach (var worker in host.Services.GetServices<StageWorker>())
        {
            host.Services.GetRequiredService<WorkerRegistry>().Saw(worker.Identity);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await host.StopAsync();
        await ((IAsyncDisposable)host).DisposeAsync();
    }
}
