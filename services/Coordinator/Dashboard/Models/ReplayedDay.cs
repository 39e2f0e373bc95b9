using Headroom.Coordinator.Daily;
using Headroom.Coordinator.Days.Status;
using Headroom.Coordinator.Runs;
using Headroom.V1;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Coordinator.Dashboard.Models;

/// <summary>A past day as it really went.</summary>
/// <param name="Result">That of the newest replay of the day's schedule.</param>
internal sealed record ReplayedDay(string Heading, RunResult Result)
{
    /// <returns>Yesterday or, until its history has arrived, the day before. Null if neither has been replayed.</returns>
    public static async Task<ReplayedDay?> LatestAsync(
        IRunService runs, DayWatch watch, LocalDate today, DailyStatus? daily, DateTimeOffset now, CancellationToken cancellation)
    {
        for (var back = 1; back <= DailyReplays.DaysBack; back++)
        {
            var date = LocalDatePattern.Iso.Format(today.PlusDays(-back));
            if ((await PlannedDay.ReadAsync(watch, date, daily, now, cancellation)).Schedule is not { } schedule)
            {
                continue;
            }

            var later = await runs.ListAsync(new() { ParentId = schedule.Id }, cancellation);
            if (later.Runs.FirstOrDefault(run => run is { IsReplay: true, State: RunState.Succeeded }) is { } replay)
            {
                var name = back == 1 ? "Yesterday" : "The day before yesterday";
                return new($"{name}, {date}, as it went", await runs.ResultAsync(replay.Id, cancellation));
            }
        }

        return null;
    }
}
