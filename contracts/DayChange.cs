namespace Headroom.V1;

public sealed partial class DayChange
{
    /// <summary>What happened and why, as one line.</summary>
    public string Describe()
    {
        var replacing = ReplacedRunId.Length > 0 ? $", replacing {ReplacedRunId}" : "";
        var what = Kind switch
        {
            DayChangeKind.CameIntoForce => $"Run {RunId} came into force{replacing}",
            DayChangeKind.Published => $"Run {RunId} was published{replacing}",
            DayChangeKind.PutBack => $"Run {RunId} was put back{replacing}",
            DayChangeKind.CheckFailed => $"Run {RunId} failed its check",
            DayChangeKind.CheckPassed => $"Run {RunId} passed its check",
            DayChangeKind.Started => $"Run {RunId} started",
            DayChangeKind.NotInForce => $"Run {RunId} did not come into force",
            DayChangeKind.ChecksSuspended => "The day is no longer being checked",
            DayChangeKind.ChecksResumed => "The day is being checked again",
            _ => "The day's inputs changed",
        };
        return Reason.Length > 0 ? $"{what}: {Reason}" : what;
    }
}
