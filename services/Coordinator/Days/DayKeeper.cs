using Headroom.Coordinator.Daily;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Hosting;
using Headroom.V1;
using Microsoft.Extensions.Logging;

namespace Headroom.Coordinator.Days;

/// <summary>
/// Starts the check or the further attempt that a day is owed. It goes by the store alone, so a crash loses nothing.
/// </summary>
internal sealed class DayKeeper(
    DayStore days,
    RunStore runs,
    DayInputs inputs,
    ScheduleChecks checks,
    DailyRetries retries,
    RunStarter starter,
    RunEditor editor,
    TimeProvider clock,
    ILogger<DayKeeper> logger) : RecurringTask("keep the schedules in force", logger)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PauseBetweenChecks = TimeSpan.FromMinutes(2);

    private readonly Dictionary<string, long> reviewed = [];

    public async Task ReviewAsync(CancellationToken cancellation)
    {
        var faults = new List<Exception>();
        foreach (var (date, revision) in await days.OpenAsync(Dates.EarliestCurrent(clock.GetUtcNow()), cancellation))
        {
            try
            {
                await ReviewAsync(date, revision, cancellation);
            }
            catch (Exception fault) when (!RunEditor.MayPass(fault))
            {
                // One damaged day must not hold up the others.
                faults.Add(fault);
            }
        }

        if (faults.Count > 0)
        {
            throw new AggregateException(faults);
        }
    }

    /// <summary>Starts the check that a day is owed, if any.</summary>
    public Task CheckAsync(string date, CancellationToken cancellation) => KeepAsync(date, mayPlan: false, cancellation);

    protected override async Task RoundAsync(CancellationToken stopping)
    {
        await ReviewAsync(stopping);
        await Task.Delay(Interval, stopping);
    }

    private async Task ReviewAsync(string date, long revision, CancellationToken cancellation)
    {
        await KeepAsync(date, mayPlan: true, cancellation);
        if (reviewed.GetValueOrDefault(date) != revision)
        {
            await editor.ChangeDayAsync(Dates.After(date), next => inputs.CarryOutagesAsync(next, cancellation), cancellation);
            await KeepAsync(Dates.After(date), mayPlan: true, cancellation);
            await days.MarkReviewedAsync(date, revision, cancellation);
            reviewed[date] = revision;
        }
    }

    private async Task KeepAsync(string date, bool mayPlan, CancellationToken cancellation)
    {
        var previous = await runs.InForceAsync(Dates.Before(date), cancellation);
        var day = await editor.ChangeDayAsync(date, day => NoteStart(day, previous), cancellation);

        // A day that has just been edited has a later revision than it shows, and has its turn in the next round.
        if (day.CaseId.Length == 0 || !day.IsEmpty)
        {
            return;
        }

        var latest = new RunSpec { CaseId = day.CaseId, Date = date, PreviousRunId = previous?.Id ?? "" };
        if (day.InForce is { } inForce && await CauseToCheckAsync(inForce, latest, cancellation) is { } cause)
        {
            var spec = new RunSpec(latest) { CheckedRunId = inForce.Id, Label = cause };
            await starter.StartOrRecordAsync(
                $"check/{date}/{day.Revision}", spec, () => checks.PlanAsync(spec, cancellation), inForce, cancellation);
        }
        else if (mayPlan)
        {
            await retries.TryAgainAsync(day, latest, cancellation);
        }
    }

    private static Task NoteStart(DayEdit day, Run? previous)
    {
        if (day.InForce is { Standing: var standing } run)
        {
            var fits = standing.Check is { State: CheckState.Passed } check ? check.PreviousRunId : run.Spec.PreviousRunId;
            var note = DailyChain.StartNote(day.Date, previous);
            if (fits == (previous?.Id ?? "") && note != standing.StartNote)
            {
                day.EditInForce().StartNote = note;
            }
        }

        return Task.CompletedTask;
    }

    private async Task<string?> CauseToCheckAsync(Run inForce, RunSpec latest, CancellationToken cancellation)
    {
        var check = inForce.Standing.Check;
        if ((check?.CaseId ?? inForce.Spec.CaseId) != latest.CaseId)
        {
            return check?.Cause ?? "the day's inputs changed";
        }

        if ((check?.PreviousRunId ?? inForce.Spec.PreviousRunId) != latest.PreviousRunId)
        {
            return ScheduleChecks.DayBeforeChanged;
        }

        var gaveNoVerdict = check is { State: CheckState.Failed } && clock.GetUtcNow() >= check.Time.ToDateTimeOffset() + PauseBetweenChecks
            && await runs.FindAsync(check.RunId, cancellation) is { State: RunState.Failed or RunState.Cancelled };
        return gaveNoVerdict ? check!.Cause : null;
    }
}
