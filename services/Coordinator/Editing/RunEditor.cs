using AsyncKeyedLock;
using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Abstractions;
using Headroom.Coordinator.Days;
using Headroom.Coordinator.Days.Status;
using Headroom.Coordinator.DayState;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Store;
using Headroom.Reporting;
using Headroom.V1;
using Microsoft.Extensions.Logging;

namespace Headroom.Coordinator.Editing;

/// <summary>The one way in which a run is written. Of two changes at once, one wins and the other starts again from its outcome.</summary>
internal sealed class RunEditor(
    RunStore runs,
    Progression progression,
    DayLedger ledger,
    DayReader days,
    IEnumerable<IRunObserver> observers,
    TimeProvider clock,
    ILogger<RunEditor> logger) : IDisposable
{
    // Changes of a run take turns. Otherwise heartbeats, each second, would for ever overtake a change that takes longer.
    private readonly AsyncKeyedLocker<string> turns = new();

    /// <summary>Whether the failure is that of an outage or a shutdown, and no reason to end a run.</summary>
    public static bool MayPass(Exception failure) =>
        Database.IsOutage(failure) || failure is OperationCanceledException or ObjectDisposedException;

    /// <returns>Null when the key has been used already.</returns>
    public async Task<Run?> CreateAsync(Run run, IdempotencyKey? key, Action<RunChange>? begin, CancellationToken cancellation)
    {
        do
        {
            var change = await ApplyAsync(run, Completed(begin ?? (_ => { })), cancellation);
            change.Run.Revision = 1;
            if (await runs.InsertAsync(change.Run, key, change.Messages, cancellation, change.Day))
            {
                Tell(before: null, change.Run);
                Tell(change.Day);
                return change.Run;
            }
        }
        while (key is null || await runs.FindByKeyAsync(key.Key, cancellation) is null);

        return null;
    }

    public Task<Run> ChangeAsync(string runId, Action<RunChange> edit, CancellationToken cancellation) =>
        ChangeAsync(runId, Completed(edit), cancellation);

    /// <summary>Edits an unfinished run and moves it on. Of a finished run, only the standing changes.</summary>
    /// <param name="edit">May be called more than once.</param>
    public async Task<Run> ChangeAsync(string runId, Func<RunChange, Task> edit, CancellationToken cancellation)
    {
        using var turn = await turns.LockAsync(runId, cancellation);
        while (true)
        {
            var before = await runs.GetAsync(runId, cancellation);
            if (before.IsFinished)
            {
                return before;
            }

            var change = await ApplyAsync(before, edit, cancellation);
            if (change.Run.Equals(before) && change.Messages.Count == 0)
            {
                return before;
            }

            change.Run.Revision++;
            if (await runs.UpdateAsync(change.Run, change.Messages, change.Day, cancellation))
            {
                Tell(before, change.Run);
                Tell(change.Day);
                return change.Run;
            }
        }
    }

    /// <summary>Edits a day's inputs, or the standings of its finished runs.</summary>
    /// <param name="edit">May be called more than once.</param>
    public async Task<DayEdit> ChangeDayAsync(string date, Func<DayEdit, Task> edit, CancellationToken cancellation)
    {
        while (true)
        {
            var day = await days.OpenAsync(date, clock.GetUtcNow().ToTimestamp(), cancellation);
            await edit(day);
            if (day.IsEmpty || await runs.UpdateAsync(day, cancellation))
            {
                Tell(day);
                return day;
            }
        }
    }

    public void Dispose() => turns.Dispose();

    private static Func<RunChange, Task> Completed(Action<RunChange> edit) => change =>
    {
        edit(change);
        return Task.CompletedTask;
    };

    // A fault that would recur must end the run, or its workers would wait for ever.
    private async Task<RunChange> ApplyAsync(Run before, Func<RunChange, Task> edit, CancellationToken cancellation)
    {
        var change = Begin();
        try
        {
            await edit(change);
            await progression.AdvanceAsync(change, cancellation);
            change.Day = await ledger.EnterAsync(change, isNew: before.Revision == 0, cancellation);
        }
        catch (Exception failure) when (!MayPass(failure))
        {
            logger.Log(failure is InputException ? LogLevel.Debug : LogLevel.Error, failure, "Could not move run {RunId:l} on", before.Id);
            change = Begin();
            change.Abort(failure);
            change.Day = await ledger.EnterAsync(change, isNew: before.Revision == 0, cancellation);
        }

        return change;

        RunChange Begin() => new(before.Clone(), clock.GetUtcNow());
    }

    private void Tell(DayEdit? day)
    {
        foreach (var (before, after) in day?.Edited ?? [])
        {
            Tell(before, after);
        }

        foreach (var change in day?.Changes ?? [])
        {
            var level = change.Kind is DayChangeKind.CheckFailed or DayChangeKind.ChecksSuspended ? LogLevel.Error : LogLevel.Information;
            logger.Log(level, "{Date:l}: {Change:l}", change.Date, OneLine.Of(change.Describe()));
        }
    }

    private void Tell(Run? before, Run after)
    {
        foreach (var observer in observers)
        {
            observer.Changed(before, after);
        }
    }
}
