using Headroom.Coordinator.Abstractions;
using Headroom.Coordinator.Daily;
using Headroom.Coordinator.DailyCase;
using Headroom.Coordinator.Editing;
using Headroom.Coordinator.Outbox;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Planning;
using Headroom.Coordinator.Ranges;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Coordinator.Work;
using Headroom.Coordinator.Workers;
using Headroom.Hosting.Bus;
using Headroom.Hosting.Work;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;

namespace Headroom.Coordinator;

/// <summary>The coordinator's parts, the same in every form. The caller adds a store and a bus.</summary>
public static class CoordinatorSetup
{
    public static IServiceCollection AddCoordinator(this IServiceCollection services, IConfiguration settings)
    {
        services.TryAddSingleton(TimeProvider.System);
        services
            .AddSingleton(WorkRules.Read(settings))
            .AddSingleton<ArtifactStore>()
            .AddSingleton<CaseStore>()
            .AddSingleton<RunStore>()
            .AddSingleton<OutboxStore>()
            .AddSingleton<RunData>()
            .AddSingleton<Progression>()
            .AddSingleton<RunEditor>()
            .AddSingleton<StartingState>()
            .AddSingleton<RunPlanner>()
            .AddSingleton<RerunPlanner>()
            .AddSingleton<ReplanPlanner>()
            .AddSingleton<ReplayPlanner>()
            .AddSingleton<DailyReplays>()
            .AddSingleton<DayStore>()
            .AddOperatingDays()
            .AddSingleton<DailyFolder>()
            .AddSingleton<DailyRetries>()
            .AddSingleton<Pruner>()
            .AddSingleton<DailyChain>()
            .AddSingleton<RunStarter>()
            .AddSingleton<RangeStore>()
            .AddSingleton<RangePlanner>()
            .AddSingleton<RangeDriver>()
            .AddSingleton<RunSignals>()
            .AddSingleton<IRunObserver>(provider => provider.GetRequiredService<RunSignals>())
            .AddSingleton<IRunService, RunService>()
            .AddSingleton<WorkerRegistry>()
            .AddSingleton<WithheldWork>()
            .AddSingleton<MisreadRequests>()
            .AddSingleton<OutboxWatch>()
            .AddSingleton<IWorkSource, WorkDispatcher>()
            .AddHostedService<StoreOpener>()
            .AddHostedService(provider => provider.GetRequiredService<OutboxWatch>())
            .AddHostedService(provider => provider.GetRequiredService<RangeDriver>())
            .AddHostedService<Sweeper>();
        foreach (var type in EventExchanges.Events.Prepend(V1.StageRequested.Descriptor))
        {
            services.AddSingleton<IHostedService>(provider => ActivatorUtilities.CreateInstance<BusRelay>(provider, type));
        }

        return services;
    }

    /// <summary>The embedded store: a folder with one SQLite file.</summary>
    /// <param name="serving">Whether runs outlive this process, to be taken up by the next server on the store.</param>
    public static IServiceCollection AddSqliteStore(this IServiceCollection services, string folder, bool serving)
    {
        try
        {
            folder = Directory.CreateDirectory(folder).FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new V1.InputException(
                "store", $"{Path.GetFullPath(folder)} cannot be made a folder; name another with --store. {error.Message}");
        }

        return services
            .AddSingleton<Database>(_ => new SqliteDatabase(Path.Combine(folder, "headroom.db")))
            .AddSingleton(_ => serving ? Ownership.OfServer(folder) : Ownership.OfCommand(folder));
    }

    internal static IServiceCollection AddPostgresStore(this IServiceCollection services, string connectionString) =>
        services.AddSingleton<Database>(_ => new PostgresDatabase(connectionString))
            .AddSingleton(_ => Ownership.OfServer(storeFolder: null));
}
