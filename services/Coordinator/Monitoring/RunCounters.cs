using System.Diagnostics.Metrics;
using Headroom.Coordinator.Abstractions;
using Headroom.Hosting;
using Headroom.V1;
using Microsoft.Extensions.Hosting;

namespace Headroom.Coordinator.Monitoring;

/// <summary>Counts how runs and their stages end.</summary>
internal sealed class RunCounters(IMeterFactory meters) : IRunObserver, IHostedService
{
    private const string Computed = "computed";
    private const string Reused = "reused";
    private const string Failed = "failed";

    private readonly Counter<long> runs = meters.Create(Telemetry.Name)
        .CreateCounter<long>("headroom.runs.finished", description: "Runs that have ended, by state.");

    private readonly Counter<long> stages = meters.Create(Telemetry.Name)
        .CreateCounter<long>("headroom.run.stages", description: "Stages that were computed, were reused, or failed their run.");

    public void Changed(Run? before, Run after)
    {
        foreach (var stage in after.Stages.Where(stage => stage.State != before?.Stage(stage.Stage).State))
        {
            if (stage.State == StageState.Done)
            {
                Count(stage.Stage, stage.Reused ? Reused : Computed, 1);
            }
            else if (stage.State == StageState.Failed && after.State == RunState.Failed)
            {
                Count(stage.Stage, Failed, 1);
            }
        }

        if (after.IsFinished && before is not { IsFinished: true })
        {
            Count(after.State, 1);
        }
    }

    /// <summary>Starts each series at 0: Prometheus sees no increase in one that is born at 1.</summary>
    public Task StartAsync(CancellationToken cancellationToken)
    {
        foreach (var state in Enum.GetValues<RunState>().Except([RunState.Unspecified, RunState.Running]))
        {
            Count(state, 0);
        }

        foreach (var stage in StageNames.All)
        {
            Array.ForEach([Computed, Reused, Failed], outcome => Count(stage, outcome, 0));
        }

        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private void Count(RunState state, int count) => runs.Add(count, [new("state", state.Words().Replace(' ', '_'))]);

    private void Count(string stage, string outcome, int count) => stages.Add(count, new("stage", stage), new("outcome", outcome));
}
