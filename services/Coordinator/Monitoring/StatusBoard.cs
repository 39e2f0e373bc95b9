using Headroom.Coordinator.Daily;
using Headroom.Coordinator.Store;
using Headroom.Coordinator.Workers;
using Headroom.Hosting;
using Headroom.V1;
using MassTransit;

namespace Headroom.Coordinator.Monitoring;

/// <summary>Each stage's workers and backlog, the state of the bus and the store, and the daily run's next start.</summary>
internal sealed class StatusBoard(RunStore runs, Database database, WorkerRegistry workers, IBusControl bus, DailyScheduler? daily = null)
{
    public async Task<PipelineStatus> ReadAsync(CancellationToken cancellation)
    {
        var stages = (await runs.UnfinishedAsync(cancellation))
            .SelectMany(row => row.Run.Stages).ToLookup(stage => (stage.Stage, stage.State));
        return new PipelineStatus
        {
            Version = Release.Version,
            BusHealthy = bus.CheckHealth().Status == BusHealthStatus.Healthy,
            StoreProblem = await database.WriteProblemAsync(cancellation) ?? "",
            Daily = daily?.Status,
            Stages =
            {
                StageNames.All.Select(stage => new StageStatus
                {
                    Stage = stage,
                    Workers = workers.Of(stage).Count,
                    AlgorithmVersions =
                    {
                        workers.Of(stage).Select(worker => worker.AlgorithmVersion).Distinct().Order(StringComparer.Ordinal),
                    },
                    Queued = stages[(stage, StageState.Queued)].Count(),
                    Running = stages[(stage, StageState.Running)].Count(),
                    Processes = { workers.Of(stage).Select(StatusOf).OrderBy(worker => worker.Name, StringComparer.Ordinal) },
                }),
            },
        };
    }

    private WorkerStatus StatusOf(WorkerIdentity worker) =>
        new() { Name = worker.Name, Version = worker.Release(), Outdated = workers.IsOutdated(worker) };
}
