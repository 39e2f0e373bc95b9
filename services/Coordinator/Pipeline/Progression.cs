using Headroom.Coordinator.Requests;
using Headroom.Coordinator.Store;
using Headroom.Coordinator.Workers;
using Headroom.Hosting;
using Headroom.V1;

namespace Headroom.Coordinator.Pipeline;

/// <summary>Moves a run on: queues each stage whose inputs are ready, and ends the run when none is left.</summary>
internal sealed class Progression(RunData data, RunStore runs, ArtifactStore artifacts, MisreadRequests misread)
{
    public async Task AdvanceAsync(RunChange change, CancellationToken cancellation)
    {
        var run = change.Run;
        foreach (var stage in run.Stages.Where(stage => stage.State == StageState.Waiting))
        {
            if (!StageGraph.InputsOf(stage.Stage).Select(run.Stage).All(IsSettled))
            {
                continue;
            }

            if (stage.Stage == StageNames.Verification && await HasNothingToVerifyAsync(run, cancellation))
            {
                stage.State = StageState.Skipped;
            }
            else if (!await InheritAsync(change, stage, cancellation))
            {
                change.Queue(stage);
            }
        }

        if (run.IsFinished || !run.Stages.All(IsSettled))
        {
            return;
        }

        // The run may have begun before the coordinator was upgraded.
        if (await misread.FindAsync(run, cancellation) is { } finding)
        {
            change.End(RunState.Failed, $"{finding} Upgrade that worker, and rerun.");
        }
        else
        {
            Conclusion.Draw(change, await data.ResultAsync(run, cancellation));
        }
    }

    /// <summary>A rerun does its stage and all that follows afresh, whatever is stored.</summary>
    public static bool MustRedo(Run run, string stage) => StageGraph.Follows(stage, run.RerunStage);

    private static bool IsSettled(StageRun stage) => stage.State is StageState.Done or StageState.Skipped;

    private async Task<bool> HasNothingToVerifyAsync(Run run, CancellationToken cancellation) =>
        await artifacts.ReadAsync(run.Stage(StageNames.Commitment).ResultArtifact, CommitmentResult.Parser, cancellation) is { } commitment
        && commitment.Schedule is not { Periods.Count: > 0 };

    // A rerun takes its parent's result without troubling the stage's worker, unless that stage's own inputs have changed.
    private async Task<bool> InheritAsync(RunChange change, StageRun stage, CancellationToken cancellation)
    {
        var run = change.Run;
        if (run.ParentId.Length == 0 || MustRedo(run, stage.Stage)
            || (await runs.FindAsync(run.ParentId, cancellation))?.Stage(stage.Stage) is not { State: StageState.Done } earlier
            || earlier.RequestArtifact != ContentHash.Of(await data.RequestAsync(run, stage.Stage, cancellation))
            || await misread.FindAsync(run, earlier, cancellation) is not null)
        {
            return false;
        }

        var key = new ResultKey(stage.Stage, earlier.AlgorithmVersion, earlier.RequestArtifact);
        var result = new StoredResult(earlier.ResultArtifact, earlier.Reused ? earlier.SourceRunId : run.ParentId);
        change.Complete(stage, key, result, earlier.Release(), seconds: null);
        return true;
    }
}
