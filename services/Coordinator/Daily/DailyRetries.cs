using Headroom.Coordinator.Cases;
using Headroom.Coordinator.DailyCase;
using Headroom.Coordinator.Days.Status;
using Headroom.Coordinator.DayState;
using Headroom.Coordinator.Planning;
using Headroom.Coordinator.Store;
using Headroom.V1;

namespace Headroom.Coordinator.Daily;

/// <summary>Plans a day again that has no sound schedule: when its inputs have changed, and after a failure that may pass.</summary>
internal sealed class DailyRetries(RunStore runs, RunStarter starter, DailyChain chain, TimeProvider clock, DailySettings? settings = null)
{
    private const int LongestPauseMinutes = 60;

    /// <summary>
    /// Once a day has begun, only an operator knows its state. But one that was first tried after it began, and has nothing, has
    /// nothing to lose.
    /// </summary>
    /// <param name="attempts">The day's daily runs, newest first.</param>
    public static bool MayTryAgain(DayEdit day, IReadOnlyList<Run> attempts)
    {
        if (attempts.Count == 0 || day.InForce is { Standing.FailsCheck: false })
        {
            return false;
        }

        var (now, zone) = (day.Now.ToDateTimeOffset(), attempts[0].TimeZone);
        var start = Dates.Start(day.Date, zone);
        return now < start || (day.InForce is null && attempts[^1].Created.ToDateTimeOffset() >= start && now < Dates.End(day.Date, zone));
    }

    /// <param name="latest">The day's latest case and previous run.</param>
    public async Task TryAgainAsync(DayEdit day, DayFacts facts, RunSpec latest, CancellationToken cancellation)
    {
        if (day.InForce is { Standing.FailsCheck: false })
        {
            return;
        }

        var attempts = await runs.DailyAsync(day.Date, cancellation);
        if (!MayTryAgain(day, attempts) || attempts.Any(run => !run.IsFinished) || !HasVerdict(facts)
            || Cause(day, attempts, latest, IsOverruled(facts)) is not { } cause)
        {
            return;
        }

        var spec = new RunSpec(latest)
        {
            Label = "daily",
            Settings = day.InForce?.Spec.Settings ?? settings?.Run ?? attempts[0].Spec.Settings,
            Replan = day.InForce is { } inForce ? new Replan { BaseRunId = inForce.Id } : null,
        };
        var standing = new Standing { Kind = StandingKind.Pending, Reason = cause, Replaces = day.InForceId };
        await starter.StartOrRecordAsync(
            $"daily/{day.Date}/{day.Revision}", spec, () => chain.PlanAsync(spec, cancellation), attempts[0], cancellation, standing);
    }

    private static bool HasVerdict(DayFacts day) => day.InForce is null || day.CheckRun is { State: RunState.Insecure or RunState.Invalid };

    // Upgraded workers may make a sound schedule of the very inputs from which earlier ones did not.
    private static bool IsOverruled(DayFacts day) => day.Misread is not null
        || (day is { InForce: { } run, CheckRun: { State: RunState.Insecure } check }
            && run.Stage(StageNames.Verification).AlgorithmVersion != check.Stage(StageNames.Verification).AlgorithmVersion);

    private string? Cause(DayEdit day, List<Run> attempts, RunSpec latest, bool isOverruled)
    {
        var alike = attempts
            .TakeWhile(run => !isOverruled || run.Id != day.InForceId)
            .TakeWhile(run => (run.BaseCaseId, run.Spec.PreviousRunId) == (latest.CaseId, latest.PreviousRunId))
            .Where(run => run.Id != day.InForceId || run.Spec.Replan is not { FirstPeriod: > 0 })
            .ToList();
        if (alike is not [var last, ..])
        {
            return day.InForce is { } inForce
                ? $"run {inForce.Id} failed its check after {inForce.Standing.Check.Cause}"
                : $"the day's inputs have changed since run {attempts[0].Id}";
        }

        var pause = TimeSpan.FromMinutes(Math.Min(Math.Pow(2, alike.Count - 1), LongestPauseMinutes));
        return last.State is RunState.Failed or RunState.NoSchedule && clock.GetUtcNow() >= last.Finished.ToDateTimeOffset() + pause
            ? $"another attempt after run {last.Id} ({(last.Failure.Length > 0 ? last.Failure.Split('\n')[0] : "no schedule in time")})"
            : null;
    }
}
