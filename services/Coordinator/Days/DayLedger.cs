using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Store;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Coordinator.Days;

/// <summary>What the start and the end of a run mean for its day. It is stored in one transaction with the run.</summary>
internal sealed class DayLedger(DayStore days, RunStore runs, DayInputs inputs, RunData data)
{
    private const int MostFindings = 5;

    /// <summary>The row is read first, so that any later change of the run in force makes the edit's revision stale.</summary>
    public async Task<DayEdit> OpenAsync(string date, Timestamp now, CancellationToken cancellation) =>
        new(await days.FindAsync(date, cancellation), await runs.InForceAsync(date, cancellation), now);

    /// <returns>Null when the change is nothing to the day.</returns>
    public async Task<DayEdit?> EnterAsync(RunChange change, bool isNew, CancellationToken cancellation)
    {
        var run = change.Run;
        var isCheck = run.Spec.CheckedRunId.Length > 0;
        if (!(isNew || run.IsFinished) || !(isCheck || run.Standing?.Kind == StandingKind.Pending))
        {
            return null;
        }

        var day = await OpenAsync(run.Spec.Date, change.Now, cancellation);
        if (isNew && isCheck)
        {
            StartCheck(day, run);
        }
        else if (isNew)
        {
            day.Log(DayChangeKind.Started, run.Id, run.Standing.Reason);
            await (run.State is RunState.Invalid or RunState.Failed ? Task.CompletedTask : inputs.AdoptAsync(day, run, cancellation));
        }

        if (run.IsFinished)
        {
            await (isCheck ? EndCheckAsync(day, run, cancellation) : EndAsync(day, run, cancellation));
        }

        return day;
    }

    /// <summary>Puts a run into force. Unless it was made from what is known now, it is not called secure before a check.</summary>
    public async Task PutInForceAsync(DayEdit day, Run run, DayChangeKind how, string reason, CancellationToken cancellation)
    {
        var replaced = day.InForceId;
        var previous = await runs.InForceAsync(Dates.Before(day.Date), cancellation);
        day.PutInForce(run, how, reason);
        var doubt = run.Spec switch
        {
            var spec when spec.CaseId != day.CaseId => "it was made from other inputs than the day's latest",
            var spec when spec.PreviousRunId != (previous?.Id ?? "") => ScheduleChecks.DayBeforeChanged,
            var spec when ScheduleChecks.KeepsComingPeriods(spec.Replan, day.Now.ToDateTimeOffset()) =>
                "it keeps periods that are still to come",
            _ => null,
        };
        if (doubt is not null)
        {
            day.AskForCheck(run.Standing, doubt);
        }

        day.Announce(doubt is null ? DailyNotices.Succeeded(run, replaced) : DailyNotices.Unchecked(run));
    }

    private async Task EndAsync(DayEdit day, Run run, CancellationToken cancellation)
    {
        var standing = run.Standing;
        standing.Since = day.Now;
        if (!run.Published)
        {
            standing.Kind = StandingKind.Unsuccessful;
            day.Log(DayChangeKind.NotInForce, run.Id, $"{run.State.Words()}. {run.Failure.Split('\n')[0]}".TrimEnd(' ', '.'));
            day.Announce(DailyNotices.Failed(run, day.InForce));
        }
        else if (standing.Replaces == day.InForceId && (day.InForce is null || day.InForce.Standing.Since <= run.Created))
        {
            await PutInForceAsync(day, run, DayChangeKind.CameIntoForce, standing.Reason, cancellation);
        }
        else
        {
            (standing.Kind, standing.Reason) = (StandingKind.WhatIf, $"run {day.InForceId} came into force while this one was under way");
            (run.Daily, run.Published) = (false, false);
            day.Log(DayChangeKind.NotInForce, run.Id, standing.Reason);
            day.Announce(DailyNotices.NotInForce(run));
        }
    }

    private static void StartCheck(DayEdit day, Run check)
    {
        if (day.InForceId != check.Spec.CheckedRunId || day.CaseId != check.BaseCaseId)
        {
            return;
        }

        var standing = day.EditInForce();
        day.AskForCheck(standing, check.Spec.Label);
        (standing.Check.RunId, standing.Check.CaseId, standing.Check.PreviousRunId) =
            (check.Id, check.BaseCaseId, check.Spec.PreviousRunId);
    }

    private async Task EndCheckAsync(DayEdit day, Run run, CancellationToken cancellation)
    {
        if (day.InForce?.Standing.Check is not { } asked || asked.RunId != run.Id || asked.CaseId != day.CaseId)
        {
            return;
        }

        var wasFailing = asked.State == CheckState.Failed;
        var check = day.EditInForce().Check;
        check.Time = day.Now;
        check.Findings.Clear();
        if (run.State == RunState.Succeeded)
        {
            check.State = CheckState.Passed;
            day.Log(DayChangeKind.CheckPassed, day.InForceId, check.Cause);
            day.Announce(DailyNotices.CheckPassed(day.InForce));
            return;
        }

        // A schedule that could not be verified is not secure either.
        check.State = CheckState.Failed;
        check.Findings.AddRange(run.State == RunState.Insecure
            ? Assessment.Of(await data.ResultAsync(run, cancellation)).Explanation.Take(MostFindings)
            : [$"it could not be verified ({run.State.Words()}): {run.Failure.Split('\n')[0]}"]);
        if (!wasFailing || !check.Findings.Equals(asked.Findings))
        {
            day.Log(DayChangeKind.CheckFailed, day.InForceId, $"{check.Cause}. {check.Findings.FirstOrDefault()}");
            day.Announce(new ScheduleCheckFailed { Run = day.InForce });
            day.Announce(DailyNotices.CheckFailed(day.InForce));
        }
    }
}
