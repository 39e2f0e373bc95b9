using Headroom.Coordinator.Runs;
using Headroom.Reporting;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>Whether a day has a schedule to dispatch. What-ifs never count, and other runs on request only where no daily run does.</summary>
/// <param name="Schedule">The run in force. Without a daily run, and until one is published, the newest that is secure.</param>
/// <param name="Attempt">The newest run that sought the day's schedule, if it came later and has not given one.</param>
/// <param name="Deadline">When the daily run owes the schedule, in local time. Null for a day that is not the one due.</param>
internal sealed record PlannedDay(string Date, Run? Schedule, Run? Attempt, string? Deadline, bool IsOverdue)
{
    public (Tone Tone, string Headline) Verdict => (Schedule, Attempt) switch
    {
        ({ Standing.FailsCheck: true }, _) => (Tone.Bad, "The schedule in force is no longer valid."),
        ({ Standing.Check.State: CheckState.Pending }, _) => (Tone.Busy, "The schedule in force is being checked against later inputs."),
        (not null, { IsFinished: false }) => (Tone.Busy, "A secure schedule stands, and a later run is under way."),
        (not null, { State: not RunState.Cancelled }) => (Tone.Warning, "A secure schedule stands, but a later run found none."),
        ({ Standing.StartNote.Length: > 0 }, _) => (Tone.Warning, "Ready and secure, but check the state that it starts from."),
        (not null, _) => (Tone.Good, "Ready and secure."),
        (_, { IsFinished: true }) => (Tone.Bad, "No secure schedule."),
        _ when IsOverdue => (Tone.Bad, "The schedule is late."),
        (_, not null) => (Tone.Busy, "Planning."),
        _ => (Tone.Neutral, "No schedule yet."),
    };

    public static async Task<PlannedDay> ReadAsync(
        IRunService runs, string date, DailyStatus? daily, DateTimeOffset now, CancellationToken cancellation)
    {
        var schedule = await NewestAsync(new() { InForceOnly = true });
        var dailyOnly = daily is not null || schedule is not null;
        schedule ??= dailyOnly ? null : await NewestAsync(new() { PublishedOnly = true });
        var recent = await runs.ListAsync(new() { Date = date, DailyOnly = dailyOnly }, cancellation);
        var latest = recent.Runs.FirstOrDefault(run =>
            run is { IsWhatIf: false, IsReplay: false, Spec: { Target: StageNames.Verification, ScheduleArtifact: "" } });
        var isSuperseded = schedule?.Standing?.Since?.ToDateTimeOffset() > latest?.Finished?.ToDateTimeOffset();
        var deadline = daily?.DueDate == date ? daily.Deadline : null;
        return new(
            date,
            schedule,
            latest is { Published: false } && !isSuperseded ? latest : null,
            deadline is null ? null : LocalTimes.Of(deadline, daily!.TimeZone),
            schedule is null && deadline?.ToDateTimeOffset() < now);

        async Task<Run?> NewestAsync(ListRunsRequest filter) =>
            (await runs.ListAsync(new(filter) { Date = date, PageSize = 1 }, cancellation)).Runs.FirstOrDefault();
    }
}
