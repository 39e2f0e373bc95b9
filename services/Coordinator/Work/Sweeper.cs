using Headroom.Coordinator.Editing;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Store;
using Headroom.Coordinator.Workers;
using Headroom.Hosting;
using Headroom.V1;
using Microsoft.Extensions.Logging;

namespace Headroom.Coordinator.Work;

/// <summary>Queues a stage again when its worker has died, or its message was lost or went to a worker that is too old for it.</summary>
internal sealed class Sweeper(
    RunStore runs,
    RunEditor editor,
    Ownership ownership,
    WorkerRegistry workers,
    WithheldWork withheld,
    WorkRules rules,
    TimeProvider clock,
    ILogger<Sweeper> logger)
    : RecurringTask("look for stalled stages", logger)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly DateTimeOffset started = clock.GetUtcNow();
    private DateTimeOffset? lastSweep;
    private DateTimeOffset listeningSince;

    protected override async Task RoundAsync(CancellationToken stopping)
    {
        var unfinished = await runs.UnfinishedAsync(stopping);
        var stages = unfinished.Where(row => row.Owner == ownership.Owner)
            .SelectMany(row => row.Run.Stages.Select(stage => (row.Run.Id, Stage: stage)))
            .ToList();
        var now = clock.GetUtcNow();
        // While the coordinator or its database was away, no worker could report: their silence then proves nothing.
        listeningSince = lastSweep is null || now - lastSweep > rules.Lease / 2 ? now : listeningSince;
        var silentBefore = now - listeningSince > rules.Lease ? now - rules.Lease : DateTimeOffset.MinValue;

        foreach (var (runId, stage) in stages.Where(each => Is(each.Stage, StageState.Running, silentBefore)))
        {
            var cause = $"its worker ({stage.Worker}) crashed, was killed or lost contact";
            await IfUnchangedAsync(runId, stage, (change, same) => change.Retry(same, cause, rules.MaxAttempts), stopping);
        }

        // An in-memory queue does not outlive its process.
        var lost = lastSweep is null ? stages.Where(each => Is(each.Stage, StageState.Queued, started)) : Overlooked(stages, silentBefore);
        foreach (var (runId, stage) in lost.Union(withheld.TakeDue(stages)))
        {
            await IfUnchangedAsync(runId, stage, (change, same) => change.Queue(same), stopping);
        }

        lastSweep = clock.GetUtcNow();
        await Task.Delay(Interval, stopping);
    }

    private static bool Is(StageRun stage, StageState state, DateTimeOffset touchedBefore) =>
        stage.State == state && stage.Touched.ToDateTimeOffset() < touchedBefore;

    // A long wait is normal behind a backlog, and suspect only while a worker stands idle.
    private IEnumerable<(string Id, StageRun Stage)> Overlooked(List<(string Id, StageRun Stage)> stages, DateTimeOffset queuedBefore) =>
        stages.GroupBy(each => each.Stage.Stage).SelectMany(queue => queue
            .Where(each => Is(each.Stage, StageState.Queued, queuedBefore))
            .Take(workers.Of(queue.Key).Count - queue.Count(each => each.Stage.State == StageState.Running)));

    private Task<Run> IfUnchangedAsync(string runId, StageRun seen, Action<RunChange, StageRun> edit, CancellationToken cancellation) =>
        editor.ChangeAsync(runId, change =>
        {
            if (change.Run.Stage(seen.Stage) is var stage && stage.Equals(seen))
            {
                edit(change, stage);
            }
        }, cancellation);
}
