namespace Headroom.V1;

public sealed partial class Run
{
    public bool IsFinished => State != RunState.Running;

    public bool IsInForce => Standing?.Kind == StandingKind.InForce;

    public bool IsWhatIf => Standing?.Kind == StandingKind.WhatIf;

    public bool IsReplay => Spec?.ReplayedRunId.Length > 0;

    /// <summary>Whether Commitment found a schedule and Verification called it secure against the run's own inputs.</summary>
    public bool HasSecureSchedule =>
        Published
        || (IsWhatIf && State == RunState.Succeeded
            && Spec is { Target: StageNames.Verification, ScheduleArtifact: "", Settings.WithoutFrequencyLimits: false });

    /// <param name="name">One of <see cref="StageNames"/>.</param>
    public StageRun Stage(string name) => Stages.First(stage => stage.Stage == name);
}
