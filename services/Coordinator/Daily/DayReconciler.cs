using Headroom.Coordinator.Cases;
using Headroom.Coordinator.DailyCase;
using Headroom.Coordinator.Days.Inputs;
using Headroom.Coordinator.Days.Status;
using Headroom.Coordinator.DayState;
using Headroom.Coordinator.Editing;
using Headroom.Coordinator.Planning;
using Headroom.Coordinator.Store;
using Headroom.Hosting;
using Headroom.V1;
using Microsoft.Extensions.Logging;

namespace Headroom.Coordinator.Daily;

/// <summary>
/// Starts the check or the further attempt that a day is owed. It goes by the store alone, so a crash loses nothing.
/// </summary>
internal sealed class DayReconciler(
    DayStore days,
    DayReader reader,
    DayWatch watch,
    DayInputs inputs,
    DailyFolder folder,
    ScheduleChecks checks,
    DailyRetries retries,
    RunStarter starter,
    RunEditor editor,
    TimeProvider clock,
    ILogger<DayReconciler> logger) : RecurringTask("keep the schedules in force", logger)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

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

        foreach (var date in watch.TakeOwing())
        {
            await CheckAsync(date, cancellation);
        }

        if (faults.Count > 0)
        {
            throw new AggregateException(faults);
        }
    }

    /// <summary>Starts the check that a day is owed, if any.</summary>
    public Task CheckAsync(string date, CancellationToken cancellation) => KeepAsync(date, isServer: false, cancellation);

    protected override async Task RoundAsync(CancellationToken stopping)
    {
        await ReviewAsync(stopping);
        await Task.Delay(Interval, stopping);
    }

    private async Task ReviewAsync(string date, long revision, CancellationToken cancellation)
    {
        await KeepAsync(date, isServer: true, cancellation);
        if (reviewed.GetValueOrDefault(date) != revision)
        {
            await KeepAsync(Dates.After(date), isServer: true, cancellation);
            await days.MarkReviewedAsync(date, revision, cancellation);
            reviewed[date] = revision;
        }
    }

    private async Task KeepAsync(string date, bool isServer, CancellationToken cancellation)
    {
        DayFacts facts = null!;
        var day = await editor.ChangeDayAsync(date, async day =>
        {
            await inputs.RefreshAsync(day, DayInputs.OutagesChanged, cancellation);
            facts = await reader.FactsAsync(day, cancellation);
            NoteStart(day, facts.DayBefore);
            if (isServer && !facts.IsOver)
            {
                day.NoteFolderProblem(folder.IsSetUp ? facts.FolderProblem : "");
            }
        }, cancellation);

        // A day that has just been edited has a later revision than it shows, and has its turn in the next round.
        // So has one whose folder is about to be read.
        if (day.CaseId.Length == 0 || !day.IsEmpty || (facts.FolderHasNews && !facts.IsOver))
        {
            return;
        }

        var latest = new RunSpec { CaseId = day.CaseId, Date = date, PreviousRunId = facts.DayBefore?.Id ?? "" };
        if (OwedCheck.Of(facts) is { } owed)
        {
            var spec = new RunSpec(latest)
            {
                CheckedRunId = day.InForceId,
                Label = owed.Cause,
                StateEntryIds = { facts.StateEntries.Select(entry => entry.Id) },
            };
            await starter.StartOrRecordAsync(
                $"check/{date}/{day.Revision}", spec, () => checks.PlanAsync(spec, facts, owed, cancellation), day.InForce!, cancellation);
        }
        else if (isServer)
        {
            await retries.TryAgainAsync(day, facts, latest, cancellation);
        }
    }

    private static void NoteStart(DayEdit day, Run? previous)
    {
        if (day.InForce is { Standing: var standing } run)
        {
            var fits = standing.Check is { State: CheckState.Passed } check ? check.PreviousRunId : run.Spec.PreviousRunId;
            var note = StartNotes.Of(day.Date, previous);
            if (fits == (previous?.Id ?? "") && note != standing.StartNote)
            {
                day.EditInForce().StartNote = note;
            }
        }
    }
}
