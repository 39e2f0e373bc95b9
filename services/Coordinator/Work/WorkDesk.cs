using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Hosting;
using Headroom.Hosting.Work;
using Headroom.V1;

namespace Headroom.Coordinator.Work;

/// <summary>
/// Hands stages out to workers and takes their outcomes. The store decides who works, so a repeated message does nothing.
/// </summary>
internal sealed class WorkDesk(RunEditor editor, RunData data, ArtifactStore artifacts, WorkerRoll workers, WorkRules rules) : IWorkSource
{
    public async Task<byte[]?> ClaimAsync(WorkLease lease, CancellationToken cancellation)
    {
        workers.Saw(lease.Worker);
        byte[]? request = null;
        var run = await ChangeAsync(lease, async (change, stage) =>
        {
            if (stage.State != StageState.Queued && !Holds(lease, stage))
            {
                return;
            }

            // Only now is the version known, so a redeployed stage is never served its predecessor's results.
            request = await data.RequestAsync(change.Run, stage.Stage, cancellation);
            var key = new ResultKey(stage.Stage, lease.Worker.AlgorithmVersion, ContentHash.Of(request));
            if (!Progression.MustRedo(change.Run, stage.Stage) && await artifacts.FindResultAsync(key, cancellation) is { } stored)
            {
                change.Complete(stage, key, stored, seconds: null);
            }
            else if (stage.State == StageState.Queued)
            {
                change.Start(stage, lease);
            }
        }, cancellation);
        return run is not null && Holds(lease, run.Stage(lease.Worker.Stage)) ? request : null;
    }

    public async Task<bool> ReportAsync(WorkReport report, CancellationToken cancellation)
    {
        var run = await ChangeAsync(report.Lease, (change, stage) =>
        {
            // A worker that was given up for lost may carry on, so long as no other has taken its place.
            if (Holds(report.Lease, stage))
            {
                (stage.State, stage.Touched, stage.Progress) = (StageState.Running, change.Now, report.Progress);
            }

            return Task.CompletedTask;
        }, cancellation);
        return run is not null && Holds(report.Lease, run.Stage(report.Lease.Worker.Stage));
    }

    public async Task FinishAsync(WorkOutcome outcome, byte[] result, CancellationToken cancellation)
    {
        var worker = outcome.Lease.Worker;
        var key = new ResultKey(worker.Stage, worker.AlgorithmVersion, outcome.RequestArtifact);
        var artifact = outcome.Ending == WorkEnding.Done ? await KeepAsync(key, result, cancellation) : null;
        await ChangeAsync(outcome.Lease, (change, stage) =>
        {
            if (artifact is not null && IsOpen(stage))
            {
                change.Complete(stage, key, artifact, outcome.Seconds);
            }
            else if (Holds(outcome.Lease, stage))
            {
                GiveUp(change, stage, outcome);
            }

            return Task.CompletedTask;
        }, cancellation);
    }

    public Task AnnounceAsync(WorkerIdentity worker, CancellationToken cancellation)
    {
        workers.Saw(worker);
        return Task.CompletedTask;
    }

    private static bool IsOpen(StageRun stage) => stage.State is StageState.Queued or StageState.Running;

    private static bool Holds(WorkLease lease, StageRun stage) => IsOpen(stage) && stage.Lease == lease.Id;

    private void GiveUp(RunChange change, StageRun stage, WorkOutcome outcome)
    {
        stage.Lease = "";
        switch (outcome.Ending)
        {
            case WorkEnding.Released:
                stage.Attempts--;
                change.Queue(stage);
                break;
            case WorkEnding.Invalid:
                stage.State = StageState.Failed;
                change.Abort(new InputException(outcome.Problems));
                break;
            default:
                change.Retry(stage, outcome.Failure, rules.MaxAttempts);
                break;
        }
    }

    private async Task<string> KeepAsync(ResultKey key, byte[] result, CancellationToken cancellation)
    {
        var artifact = await artifacts.PutAsync(result, cancellation);
        // Running out of time says something of the machine, not of the request.
        if (key.Stage != StageNames.Commitment || CommitmentResult.Parser.ParseFrom(result).Status != CommitmentStatus.NoSchedule)
        {
            await artifacts.RememberResultAsync(key, artifact, cancellation);
        }

        return artifact;
    }

    /// <returns>Null for a run that this store does not know, as after a restore from backup.</returns>
    private async Task<Run?> ChangeAsync(WorkLease lease, Func<RunChange, StageRun, Task> edit, CancellationToken cancellation)
    {
        try
        {
            return await editor.ChangeAsync(lease.RunId, change => edit(change, change.Run.Stage(lease.Worker.Stage)), cancellation);
        }
        catch (NotFoundException)
        {
            return null;
        }
    }
}
