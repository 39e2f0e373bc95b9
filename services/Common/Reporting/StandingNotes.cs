using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>What must be read beside a verdict: whether the schedule is the one to dispatch, and what it starts from.</summary>
internal static class StandingNotes
{
    public static IReadOnlyList<string> Of(RunResult result)
    {
        string?[] notes =
        [
            result.Standing?.InLocalTime(result.Day?.TimeZone),
            .. FailedCheck(result.Standing?.Check),
            result.Standing?.StartNote,
            result.Replay is { } replay ? $"This run holds the commitment of run {replay.RunId}, and meets it with what was measured." : null,
            result.CheckedRunId.Length > 0 ? $"This run checks the schedule of run {result.CheckedRunId} against later inputs." : Replanned(result),
        ];
        return [.. notes.OfType<string>().Where(note => note.Length > 0)];
    }

    public static string InLocalTime(this Standing standing, string? zone) => standing.Describe(LocalTimes.Of(standing.Since, zone));

    /// <summary>What had changed and what the check found. Empty unless it failed.</summary>
    public static IReadOnlyList<string> FailedCheck(ScheduleCheck? check) => check switch
    {
        { Suspended: true } => check.Findings,
        { State: CheckState.Failed } =>
            [$"Its latest check failed{(check.Cause.Length > 0 ? $" ({check.Cause.TrimEnd('.')})" : "")}.", .. check.Findings],
        _ => [],
    };

    /// <summary>The name to save a download under. A CSV file has no other place to say that it is not the one to dispatch.</summary>
    public static string FileName(Standing? standing, string name) => standing switch
    {
        { Check.Suspended: true } => $"NO-LONGER-CHECKED-{name}",
        { FailsCheck: true } => $"NO-LONGER-VALID-{name}",
        { Kind: StandingKind.Replaced } => $"REPLACED-{name}",
        { Kind: StandingKind.WhatIf } => $"WHAT-IF-{name}",
        _ => name,
    };

    private static string? Replanned(RunResult result) => result is { Replan: { } replan, Day: { } day }
        ? $"Replanned from {day.Clock(replan.FirstPeriod)}, from the {(replan.State.Count > 0 ? "measured" : "planned")} state. "
            + $"Earlier periods are as run {replan.BaseRunId} had them"
            + (result.Commitment is { HasGap: true } ? ", and the gap is that of the later ones." : ".")
        : null;
}
