using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.DayState;
using Headroom.Coordinator.Store;
using Headroom.V1;

namespace Headroom.Coordinator.Pipeline;

/// <summary>The steps that a run can take. Each edits the run and notes the messages that it causes.</summary>
internal sealed class RunChange(Run run, DateTimeOffset time)
{
    private readonly List<IMessage> messages = [];

    public Run Run => run;

    public Timestamp Now { get; } = time.ToTimestamp();

    public IReadOnlyList<IMessage> Messages => messages;

    /// <summary>What the change does to the run's day, if anything.</summary>
    public DayEdit? Day { get; set; }

    public void Queue(StageRun stage)
    {
        stage.State = StageState.Queued;
        stage.Touched = Now;
        messages.Add(new StageRequested { RunId = run.Id, Stage = stage.Stage });
    }

    public void Start(StageRun stage, WorkLease lease)
    {
        stage.State = StageState.Running;
        stage.Attempts++;
        stage.Lease = lease.Id;
        stage.Worker = lease.Worker.Name;
        stage.Progress = null;
        stage.WaitsFor = "";
        stage.Started = stage.Touched = Now;
    }

    /// <param name="release">Of the worker that made the result.</param>
    /// <param name="seconds">Null when the result is reused.</param>
    public void Complete(StageRun stage, ResultKey key, StoredResult result, string release, double? seconds)
    {
        stage.State = StageState.Done;
        stage.AlgorithmVersion = key.AlgorithmVersion;
        stage.RequestArtifact = key.RequestArtifact;
        stage.ResultArtifact = result.Artifact;
        stage.Version = release;
        stage.SourceRunId = seconds is null ? result.RunId : "";
        stage.WaitsFor = "";
        stage.Reused = seconds is null;
        stage.Seconds = seconds ?? 0;
        stage.Failure = "";
        messages.Add(new StageCompleted
        {
            RunId = run.Id,
            Stage = stage.Stage,
            Reused = stage.Reused,
            Seconds = stage.Seconds,
            ResultArtifact = result.Artifact,
        });
    }

    /// <summary>Queues the stage again, or fails the run when its attempts are spent.</summary>
    public void Retry(StageRun stage, string cause, int maxAttempts)
    {
        stage.Failure = cause;
        if (stage.Attempts < maxAttempts)
        {
            Queue(stage);
            return;
        }

        stage.State = StageState.Failed;
        End(RunState.Failed, $"{stage.Stage} failed {(stage.Attempts == 1 ? "once" : $"{stage.Attempts} times")}: {cause}");
    }

    /// <summary>Ends the run as invalid for bad input, and as failed for anything else.</summary>
    public void Abort(Exception cause)
    {
        if (cause is InputException input)
        {
            run.Problems.AddRange(input.Problems);
            End(RunState.Invalid, input.Message);
        }
        else
        {
            End(RunState.Failed, $"the coordinator failed: {cause.GetType().Name}: {cause.Message}");
        }
    }

    public void MarkLate(DateTimeOffset deadline)
    {
        run.Late = true;
        messages.Add(new DailyRunDelayed { Run = run, Deadline = deadline.ToTimestamp() });
        messages.Add(DailyNotices.Late(run));
    }

    public void End(RunState state, string failure = "")
    {
        run.State = state;
        run.Failure = failure;
        run.Finished = Now;
        foreach (var stage in run.Stages)
        {
            stage.WaitsFor = "";
            stage.State = stage.State switch
            {
                StageState.Waiting => StageState.Skipped,
                StageState.Queued or StageState.Running => StageState.Cancelled,
                _ => stage.State,
            };
        }

        messages.Add(new RunFinished { Run = run });
    }
}
