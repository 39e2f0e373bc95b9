using Headroom.Coordinator.Cases;
using Headroom.V1;

namespace Headroom.Coordinator.Days.Status;

/// <summary>A check that a schedule in force needs. A verdict counts only for the very inputs that it was given on.</summary>
/// <param name="FirstPeriod">Where a check goes on that stopped at a seam of the schedule.</param>
internal sealed record OwedCheck(string Cause, int FirstPeriod = 0)
{
    private static readonly TimeSpan PauseAfterNoVerdict = TimeSpan.FromMinutes(2);

    /// <returns>Null when the latest verdict holds, or a check of these very inputs is under way.</returns>
    public static OwedCheck? Of(DayFacts day)
    {
        if (day is not { InForce: { } run, Inputs: { } inputs })
        {
            return null;
        }

        var check = run.Standing.Check;
        if (check is { CaseId: "" })
        {
            return new(check.Cause);
        }

        if (day.VerifiedInputs is null || !DayCases.VerifyAlike(inputs, day.VerifiedInputs, day.Date))
        {
            return new(check is null ? "it was made from other inputs than the day's latest" : "the day's inputs changed");
        }

        if ((check?.PreviousRunId ?? run.Spec.PreviousRunId) != (day.DayBefore?.Id ?? ""))
        {
            return new("another schedule is in force on the day before");
        }

        return check is null ? AfterOwnVerdict(day, run) : AfterCheck(day, check);
    }

    private static OwedCheck? AfterOwnVerdict(DayFacts day, Run run)
    {
        var replan = run.Spec.Replan ?? new Replan();
        if (replan.FirstPeriod > 0 && replan.Start.ToDateTimeOffset() > day.Now)
        {
            return new("it keeps periods that have not ended");
        }

        var unseen = day.StateEntries.Select(entry => entry.State)
            .Any(state => state.Period >= replan.FirstPeriod && !state.Equals(replan.Measurement()));
        return unseen ? new("a state was measured that it was not made from") : AfterUpgrade(day, run);
    }

    private static OwedCheck? AfterCheck(DayFacts day, ScheduleCheck check)
    {
        if (day.CheckRun is not { } run)
        {
            return new(check.Cause);
        }

        if (!run.Spec.StateEntryIds.SequenceEqual(day.StateEntries.Select(entry => entry.Id)))
        {
            return new("the measured states changed");
        }

        return AfterUpgrade(day, run) ?? run.State switch
        {
            RunState.Succeeded when run.Spec.CheckedPeriods > 0 => new(check.Cause, run.Spec.Replan.FirstPeriod + run.Spec.CheckedPeriods),
            RunState.Insecure when !day.IsOver && check.FailedUntil?.ToDateTimeOffset() <= day.Now => new("the periods that failed have ended"),
            RunState.Failed or RunState.Cancelled when day.Now >= check.Time.ToDateTimeOffset() + PauseAfterNoVerdict => new(check.Cause),
            _ => null,
        };
    }

    // While a worker of the old version is left, it might be the one to take the check.
    private static OwedCheck? AfterUpgrade(DayFacts day, Run verified) =>
        !day.IsOver && day.Verifiers.Count > 0 && verified.Stage(StageNames.Verification) is { State: StageState.Done } stage
        && !day.Verifiers.Contains(stage.AlgorithmVersion)
            ? new("Verification was upgraded")
            : null;
}
