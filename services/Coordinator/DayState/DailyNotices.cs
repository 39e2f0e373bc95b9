using Headroom.V1;

namespace Headroom.Coordinator.DayState;

/// <summary>What the webhook is told.</summary>
internal static class DailyNotices
{
    public static DailyNotice Late(Run run) => Of(run, "late", "is not ready at its deadline");

    public static DailyNotice Succeeded(Run run, string replaced) =>
        Of(run, "succeeded", "is verified and secure"
            + (replaced.Length > 0 ? $"; run {run.Id} replaces {replaced}: {run.Standing.Reason}" : ""));

    /// <summary>For a run that has come into force with a check yet to pass.</summary>
    public static DailyNotice Unchecked(Run run) =>
        Of(run, "checking", $"is now that of run {run.Id}, which is being checked against later inputs: {run.Standing.Reason}");

    public static DailyNotice Failed(Run run, Run? inForce) =>
        Of(run, "failed", $"was not made ({run.State.Words()}). {run.Failure}".TrimEnd()
            + (inForce is null ? "" : $" Run {inForce.Id} stays in force."));

    public static DailyNotice NotInForce(Run run) => Of(run, "not_in_force", $"is not that of run {run.Id}: {run.Standing.Reason}");

    public static DailyNotice CheckFailed(Run run) =>
        Of(run, "check_failed",
            $"(run {run.Id}) does not verify against what is known now: {run.Standing.Check.Findings.FirstOrDefault()}");

    public static DailyNotice CheckPassed(Run run) => Of(run, "check_passed", $"(run {run.Id}) verifies against what is known now");

    public static DailyNotice ChecksSuspended(Run run, string problem) =>
        Of(run, "checks_suspended", $"(run {run.Id}) is no longer being checked. {problem}");

    public static DailyNotice ChecksResumed(Run run) => Of(run, "checks_resumed", $"(run {run.Id}) is being checked again");

    private static DailyNotice Of(Run run, string what, string text) =>
        new() { Event = what, Text = $"Headroom: the schedule for {run.Spec.Date} {text}", Run = run };
}
