using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Days.Inputs;
using Headroom.Coordinator.Days.Status;
using Headroom.Coordinator.DayState;
using Headroom.Coordinator.Pipeline;
using Headroom.Grid;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Coordinator.Days;

/// <summary>What the start and the end of a run mean for its day. It is stored in one transaction with the run.</summary>
internal sealed class DayLedger(DayReader reader, DayInputs inputs, Adoption adoption, RunData data)
{
    private const int MostFindings = 5;

    /// <returns>Null when the change is nothing to the day.</returns>
    public async Task<DayEdit?> EnterAsync(RunChange change, bool isNew, CancellationToken cancellation)
    {
        var run = change.Run;
        if (isNew && MayBePublishedByHand(run))
        {
            await adoption.NoteFolderAsync(run, change.Now.ToDateTimeOffset(), cancellation);
        }

        var isCheck = run.Spec.CheckedRunId.Length > 0;
        if (!(isNew || run.IsFinished) || !(isCheck || run.Standing?.Kind == StandingKind.Pending))
        {
            return null;
        }

        var day = await reader.OpenAsync(run.Spec.Date, change.Now, cancellation);
        if (isNew && isCheck)
        {
            StartCheck(day, run);
        }
        else if (isNew)
        {
            day.Log(DayChangeKind.Started, run.Id, run.Standing.Reason);
            if (run.State is not (RunState.Invalid or RunState.Failed))
            {
                await adoption.AdoptAsync(day, run, run.Standing.Reason, cancellation);
            }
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
        await inputs.RefreshAsync(day, DayInputs.OutagesChanged, cancellation);
        day.PutInForce(run, how, reason);
        var owed = OwedCheck.Of(await reader.FactsAsync(day, cancellation));
        if (owed is not null)
        {
            day.AskForCheck(run.Standing, owed.Cause);
        }

        day.Announce(owed is null ? DailyNotices.Succeeded(run, replaced) : DailyNotices.Unchecked(run));
    }

    private static bool MayBePublishedByHand(Run run) =>
        run is { Standing: null, ParentId: "", IsReplay: false, IsFinished: false, Spec: { Target: StageNames.Verification, ScheduleArtifact: "" } };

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
        if (day.InForce?.Standing.Check is not { CaseId.Length: > 0 } asked || asked.RunId != run.Id)
        {
            return;
        }

        var check = day.EditInForce().Check;
        check.Time = day.Now;
        if (run is { State: RunState.Succeeded, Spec.CheckedPeriods: > 0 })
        {
            // The periods after the seam are yet to be checked.
            return;
        }

        check.Findings.Clear();
        check.FailedUntil = null;
        if (run.State == RunState.Succeeded)
        {
            check.State = CheckState.Passed;
            day.Log(DayChangeKind.CheckPassed, day.InForceId, check.Cause);
            day.Announce(DailyNotices.CheckPassed(day.InForce));
            return;
        }

        // A schedule that could not be verified is not secure either.
        check.State = CheckState.Failed;
        if (run.State == RunState.Insecure)
        {
            var result = await data.ResultAsync(run, cancellation);
            check.Findings.AddRange(Assessment.Of(result).Explanation.Take(MostFindings));
            check.FailedUntil = EndOfViolations(result);
        }
        else
        {
            check.Findings.Add($"it could not be verified ({run.State.Words()}): {run.Failure.Split('\n')[0]}");
        }

        if (asked.State != CheckState.Failed || !check.Findings.Equals(asked.Findings))
        {
            day.Log(DayChangeKind.CheckFailed, day.InForceId, $"{check.Cause}. {check.Findings.FirstOrDefault()}");
            day.Announce(new ScheduleCheckFailed { Run = day.InForce });
            day.Announce(DailyNotices.CheckFailed(day.InForce));
        }
    }

    private static Timestamp EndOfViolations(RunResult result)
    {
        var (day, lastOfAll) = (result.Day, result.Day.PublishedPeriods - 1);
        var last = result.Verification.Violations.Select(violation => violation.HasPeriod ? violation.Period : lastOfAll).DefaultIfEmpty(lastOfAll).Max();
        return day.EndOf(last);
    }
}
