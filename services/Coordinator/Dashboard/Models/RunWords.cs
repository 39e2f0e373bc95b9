using Headroom.Reporting;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Models;

/// <summary>How every page names a run, its state and its times.</summary>
internal static class RunWords
{
    public const string OutagesAddress = "/outages";

    public static string Address(this Run run) => $"/runs/{run.Id}";

    public static string TripAddress(this Run run, TripResult trip) =>
        $"{run.Address()}/trip?period={Figures.Fixed(trip.Period, 0)}&unit={Uri.EscapeDataString(trip.Tripped)}";

    public static string DayAddress(string date) => $"/days/{date}";

    /// <summary>Razor would escape an "&amp;amp;" in a link's markup a second time, so an address with a query is made in code.</summary>
    public static string CompareAddress(string a, string b) => $"/compare?a={a}&b={b}";

    public static string Title(this Run run) => OneLine.Of(string.Join(", ", new[] { run.CaseName, run.Spec.Date }.Where(part => part.Length > 0)));

    /// <summary>Only a schedule that may be dispatched is green.</summary>
    public static (Tone Tone, string Text) Outcome(this Run run) => run.State switch
    {
        RunState.Running when run.Stages.All(stage => stage.State != StageState.Running) =>
            run.Late ? (Tone.Warning, "queued, and late") : (Tone.Busy, "queued"),
        RunState.Running => run.Late ? (Tone.Warning, "running late") : (Tone.Busy, "running"),
        RunState.Succeeded when run.IsReplay => ReplayOutcome(run.Figures ?? new()),
        RunState.Succeeded when run is { IsInForce: true, Standing.Check.Suspended: true } => (Tone.Bad, "no longer checked"),
        RunState.Succeeded when run.Standing is { FailsCheck: true } => (Tone.Bad, "no longer valid"),
        RunState.Succeeded when run is { IsInForce: true, Standing.Check.State: CheckState.Pending } => (Tone.Busy, "being checked"),
        RunState.Succeeded when run.Standing?.Kind == StandingKind.Replaced => (Tone.Neutral, "was secure"),
        RunState.Succeeded when run.HasSecureSchedule => (run.IsWhatIf ? Tone.Neutral : Tone.Good, "secure"),
        RunState.Succeeded when run.Spec.Settings is { WithoutFrequencyLimits: true } => (Tone.Neutral, "without frequency limits"),
        RunState.Succeeded => (Tone.Neutral, run.Spec.CheckedRunId.Length > 0 ? "check passed" : $"{run.Spec.Target} done"),
        RunState.Insecure => (Tone.Bad, "not secure"),
        RunState.Infeasible => (Tone.Bad, "infeasible"),
        RunState.NoSchedule => (Tone.Bad, "no schedule"),
        RunState.Invalid => (Tone.Bad, "bad input"),
        RunState.Cancelled => (Tone.Neutral, "cancelled"),
        _ => (Tone.Bad, "failed"),
    };

    public static string Origin(this Run run) => run switch
    {
        { IsReplay: true } => $"replay of {run.Spec.ReplayedRunId}",
        { Spec.CheckedRunId.Length: > 0 } => $"check of {run.Spec.CheckedRunId}",
        { Spec.Replan: { } replan } => $"replan from {LocalTimes.Of(replan.Start, run.TimeZone)}",
        { ParentId.Length: > 0 } => $"rerun from {run.RerunStage}",
        { Daily: true } => "daily",
        _ => "on request",
    };

    public static string Started(this Run run) => LocalTimes.Of(run.Created, run.TimeZone);

    /// <summary>Where a rerun starts unless it is told otherwise.</summary>
    public static string UsualRerunStage(this Run run) =>
        run.Spec is { Target: StageNames.Verification, ScheduleArtifact: "" } ? StageNames.Commitment : run.Spec.Target;

    // A replay that an earlier release stored has no counts.
    private static (Tone, string) ReplayOutcome(RunFigures figures) => figures switch
    {
        { InsecurePeriods: > 0 } => (Tone.Bad, "replay: not secure"),
        { UnmeasuredPeriods: > 0 } => (Tone.Warning, "replay: partly measured"),
        { HasInsecurePeriods: true } => (Tone.Neutral, "replay: secure"),
        _ => (Tone.Warning, "replay: see its page"),
    };
}
