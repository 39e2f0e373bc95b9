using Headroom.Coordinator.Abstractions;
using Headroom.Reporting;
using Headroom.V1;
using Microsoft.Extensions.Logging;

namespace Headroom.Coordinator.Runs;

/// <summary>A line for each step of a run. A command follows a server's run with the same lines.</summary>
public sealed class RunLog(ILogger<RunLog> logger) : IRunObserver
{
    public void Changed(Run? before, Run after)
    {
        using var scope = logger.BeginScope(new Dictionary<string, object> { ["RunId"] = after.Id });
        if (before is null)
        {
            logger.LogInformation("Run {RunId:l} of {Case:l}", after.Id, OneLine.Of($"{after.CaseName} {after.Spec.Date}").Trim());
        }

        foreach (var stage in after.Stages.Where(stage => stage.State != before?.Stage(stage.Stage).State))
        {
            LogStep(stage);
        }

        foreach (var stage in after.Stages.Where(stage => stage.WaitsFor.Length > 0 && stage.WaitsFor != before?.Stage(stage.Stage).WaitsFor))
        {
            logger.LogWarning("{Stage:l}: waiting. {Cause:l}", stage.Stage, OneLine.Of(stage.WaitsFor));
        }

        if (after.Late && before is { Late: false })
        {
            logger.LogWarning("The daily run for {Date:l} is late", after.Spec.Date);
        }

        if (after.IsFinished && before is not { IsFinished: true })
        {
            var level = after.Daily && !after.Published ? LogLevel.Error : LogLevel.Information;
            logger.Log(level, "Run {RunId:l} ended: {State:l}", after.Id, after.State.Words());
            if (after is { Daily: true, Failure.Length: > 0 })
            {
                logger.LogError("The daily run for {Date:l} failed: {Cause:l}", after.Spec.Date, OneLine.Of(after.Failure));
            }
        }
    }

    private void LogStep(StageRun stage)
    {
        switch (stage)
        {
            case { State: StageState.Running }:
                logger.LogInformation("{Stage:l}: started", stage.Stage);
                break;
            case { State: StageState.Done, Reused: true }:
                logger.LogInformation("{Stage:l}: reused", stage.Stage);
                break;
            case { State: StageState.Done }:
                logger.LogInformation("{Stage:l}: done in {Seconds:0.0} s", stage.Stage, stage.Seconds);
                break;
            case { State: StageState.Queued or StageState.Failed, Failure.Length: > 0 }:
                logger.LogWarning(
                    "{Stage:l}: attempt {Attempt} failed: {Cause:l}", stage.Stage, stage.Attempts, OneLine.Of(stage.Failure));
                break;
        }
    }
}
