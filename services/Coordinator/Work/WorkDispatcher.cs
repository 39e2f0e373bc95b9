using Headroom.Coordinator.Editing;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Requests;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Coordinator.Workers;
using Headroom.Hosting;
using Headroom.Hosting.Work;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Coordinator.Work;

/// <summary>
/// Hands stages out to workers and takes their outcomes. The store decides who works, so a repeated message does nothing.
/// </summary>
internal sealed class WorkDispatcher(
    RunEditor editor, RunData data, ArtifactStore artifacts, WorkerRegistry workers, WithheldWork withheld, WorkRules rules) : IWorkSource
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

            // This comes before the stored results, among which are those of requests that the worker had misread.
            request = await data.RequestAsync(change.Run, stage.Stage, cancellation);
            if (Withholds(request, lease, stage))
            {
                request = null;
                return;
            }

            // Only now is the version known, so a redeployed stage is never served its predecessor's results.
            var key = new ResultKey(stage.Stage, lease.Worker.AlgorithmVersion, ContentHash.Of(request));
            if (!Progression.MustRedo(change.Run, stage.Stage) && await artifacts.FindResultAsync(key, cancellation) is { } stored)
            {
                change.Complete(stage, key, stored, lease.Worker.Release(), seconds: null);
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
        var stored = outcome.Ending == WorkEnding.Done ? await KeepAsync(key, outcome.Lease.RunId, result, cancellation) : null;
        await ChangeAsync(outcome.Lease, (change, stage) =>
        {
            if (stored is not null && IsOpen(stage))
            {
                change.Complete(stage, key, stored, worker.Release(), outcome.Seconds);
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

    /// <summary>Keeps the request from a worker that would ignore a part of it, and says so on the run.</summary>
    private bool Withholds(byte[] request, WorkLease lease, StageRun stage)
    {
        var worker = lease.Worker;
        var needs = TermsInUse.Of(request, StageRequests.TypeOf(stage.Stage));
        if (worker.UnknownAmong(needs) is not { Count: > 0 } unknown)
        {
            return false;
        }

        stage.WaitsFor = $"Upgrade the {stage.Stage} worker {OneLine.Of(worker.Name)}: {WorkerKnowledge.Predates(worker.Release(), unknown)}.";
        withheld.Add(lease, needs);
        return true;
    }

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

    private async Task<StoredResult> KeepAsync(ResultKey key, string runId, byte[] result, CancellationToken cancellation)
    {
        var stored = new StoredResult(await artifacts.PutAsync(result, cancellation), runId);
        // Running out of time says something of the machine, not of the request.
        if (key.Stage != StageNames.Commitment || CommitmentResult.Parser.ParseFrom(result).Status != CommitmentStatus.NoSchedule)
        {
            await artifacts.RememberResultAsync(key, stored, cancellation);
        }

        return stored;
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
