using Headroom.Coordinator.Runs;
using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <param name="Latest">The newest run that sought the day's schedule.</param>
/// <param name="Secure">The newest that found one.</param>
internal sealed record PlannedDay(string Date, Run? Latest, Run? Secure)
{
    public static async Task<PlannedDay> ReadAsync(IRunService runs, string date, bool dailyOnly, CancellationToken cancellation)
    {
        var recent = await runs.ListAsync(new() { Date = date, DailyOnly = dailyOnly }, cancellation);
        var secure = await runs.ListAsync(new() { Date = date, DailyOnly = dailyOnly, PublishedOnly = true, PageSize = 1 }, cancellation);
        var latest = recent.Runs.FirstOrDefault(run => run.Spec is { Target: StageNames.Verification, ScheduleArtifact: "" });
        return new(date, latest, secure.Runs.FirstOrDefault());
    }
}
