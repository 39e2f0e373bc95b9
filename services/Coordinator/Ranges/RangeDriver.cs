using AsyncKeyedLock;
using Headroom.Coordinator.Editing;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Planning;
using Headroom.Coordinator.Store;
using Headroom.Hosting;
using Headroom.Reporting.Ranges;
using Headroom.V1;
using Microsoft.Extensions.Logging;

namespace Headroom.Coordinator.Ranges;

/// <summary>Starts each day of a range when the one before has ended. Each step is stored, so a range can be resumed anywhere.</summary>
internal sealed class RangeDriver(
    RangeStore ranges,
    RangePlanner planner,
    RunStore runs,
    RunStarter starter,
    RunEditor editor,
    RunData data,
    Ownership ownership,
    RunSignals signals,
    ILogger<RangeDriver> logger)
    : RecurringTask("move a range of days on", logger)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(2);

    private readonly AsyncNonKeyedLocker turns = new();

    public async Task<DayRange> BeginAsync(RangeSpec spec, CancellationToken cancellation)
    {
        var fresh = await planner.PlanAsync(spec, cancellation);
        var range = await InTurnAsync(() => ResumeOrStoreAsync(fresh, cancellation), cancellation);
        signals.Wake(RunSignals.AnyEnd);
        return range;
    }

    public Task<DayRange> HaltAsync(string rangeId, CancellationToken cancellation) => InTurnAsync(() => StopRangeAsync(rangeId, cancellation), cancellation);

    public override void Dispose()
    {
        base.Dispose();
        turns.Dispose();
    }

    protected override async Task RoundAsync(CancellationToken stopping)
    {
        var nextEnd = signals.NextChange(RunSignals.AnyEnd);
        var hasMoved = false;
        foreach (var (range, owner) in await ranges.RunningAsync(stopping))
        {
            if (owner == ownership.Owner)
            {
                hasMoved |= await InTurnAsync(() => StepAsync(range.Id, stopping), stopping);
            }
            else if (ownership.IsGone(owner))
            {
                await InTurnAsync(() => StopAsReadAsync(range, stopping), stopping);
            }
        }

        await (hasMoved ? Task.CompletedTask : RunSignals.WaitAsync(nextEnd, PollInterval, stopping));
    }

    private async Task<T> InTurnAsync<T>(Func<Task<T>> change, CancellationToken cancellation)
    {
        using var turn = await turns.LockAsync(cancellation);
        return await change();
    }

    private async Task<DayRange> ResumeOrStoreAsync(DayRange fresh, CancellationToken cancellation)
    {
        while (true)
        {
            var earlier = (await ranges.LikeAsync(fresh.Spec, cancellation)).Find(row => row.Range.State == RangeState.Stopped
                || (row.Range.State == RangeState.Running && (row.Owner == ownership.Owner || ownership.IsGone(row.Owner))));
            if (earlier is { Range.State: RangeState.Running } && earlier.Owner == ownership.Owner)
            {
                return earlier.Range;
            }

            // The days that were under way start again, and reuse the stages that had finished.
            var range = earlier?.Range ?? fresh;
            range.State = RangeState.Running;
            range.Pieces.ToList().ForEach(piece => piece.RunId = "");
            if (await ranges.WriteAsync(range, cancellation))
            {
                return range;
            }
        }
    }

    private async Task<DayRange> StopRangeAsync(string rangeId, CancellationToken cancellation)
    {
        while (true)
        {
            var range = await ranges.GetAsync(rangeId, cancellation);
            if (range.State != RangeState.Running || await StopAsReadAsync(range, cancellation))
            {
                return range;
            }
        }
    }

    /// <returns>False if the range has changed since it was read.</returns>
    private async Task<bool> StopAsReadAsync(DayRange range, CancellationToken cancellation)
    {
        range.State = RangeState.Stopped;
        if (!await ranges.WriteAsync(range, cancellation))
        {
            return false;
        }

        foreach (var piece in range.Pieces.Where(piece => piece.RunId.Length > 0))
        {
            await editor.ChangeAsync(piece.RunId, change => change.End(RunState.Cancelled, "its range was stopped"), cancellation);
        }

        return true;
    }

    /// <returns>Whether there was a step to take.</returns>
    private async Task<bool> StepAsync(string rangeId, CancellationToken cancellation)
    {
        var range = await ranges.GetAsync(rangeId, cancellation);
        foreach (var piece in range.Pieces.Where(piece => range.State == RangeState.Running && piece.NextDay < piece.EndDay))
        {
            if (await MoveAsync(range, piece, cancellation))
            {
                range.State = range.Pieces.All(each => each.NextDay == each.EndDay) ? RangeState.Finished : RangeState.Running;
                await ranges.WriteAsync(range, cancellation);
                return true;
            }
        }

        return false;
    }

    private async Task<bool> MoveAsync(DayRange range, RangePiece piece, CancellationToken cancellation)
    {
        try
        {
            if (piece.RunId.Length == 0)
            {
                piece.RunId = (await starter.SubmitAsync(Request(range, piece), cancellation)).Id;
                return true;
            }

            var run = await runs.GetAsync(piece.RunId, cancellation);
            if (run.IsFinished)
            {
                RangeFold.Add(range, piece, run, await data.ResultAsync(run, cancellation));
            }

            return run.IsFinished;
        }
        catch (Exception failure) when (!RunEditor.MayPass(failure))
        {
            // One day's fault must not hold up the others.
            var refused = new Run { Id = piece.RunId, State = failure is InputException ? RunState.Invalid : RunState.Failed };
            refused.Problems.Add((failure as InputException)?.Problems ?? []);
            RangeFold.Add(range, piece, refused, new RunResult { Failure = failure.Message });
            return true;
        }
    }

    private static SubmitRunRequest Request(DayRange range, RangePiece piece) => new()
    {
        CaseId = range.Spec.CaseId,
        Date = range.Days[piece.NextDay].Date,
        Settings = range.Spec.Settings,
        PreviousRunId = piece.PreviousRunId,
        Target = range.Spec.Sample?.Target ?? "",
        Label = range.Spec.Sample is { Label.Length: > 0 } sample ? sample.Label : piece.NextDay < piece.FirstDay ? $"range {range.Id}, warm-up" : $"range {range.Id}",

        // A step that could not be stored is taken again, and must find the run that it started.
        IdempotencyKey = $"range/{range.Id}/{range.Revision}/{piece.FirstDay}",
    };
}
