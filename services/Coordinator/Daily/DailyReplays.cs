using Headroom.Coordinator.Cases;
using Headroom.Coordinator.Planning;
using Headroom.Coordinator.Store;
using Headroom.Grid.Cases;
using Headroom.V1;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Coordinator.Daily;

/// <summary>Replays the schedule that was in force on each of the last days, once the daily case's history has reached that day's end.</summary>
internal sealed class DailyReplays(ReplayPlanner planner, RunStarter starter, RunStore runs, CaseStore cases, TimeProvider clock)
{
    /// <summary>Yesterday, and the day before for a history that comes a day late.</summary>
    public const int DaysBack = 2;

    public async Task StartDueAsync(Case folder, CancellationToken cancellation)
    {
        var today = Instant.FromDateTimeOffset(clock.GetUtcNow()).InZone(DateTimeZoneProviders.Tzdb[folder.TimeZone]).Date;
        foreach (var date in Enumerable.Range(1, DaysBack).Select(back => LocalDatePattern.Iso.Format(today.PlusDays(-back))))
        {
            if (await runs.InForceAsync(date, cancellation) is { } inForce
                && await runs.FindByKeyAsync(KeyOf(inForce), cancellation) is null
                && MeasuredDay.HasArrived(folder.History, Dates.End(date, folder.TimeZone).ToUnixTimeSeconds(), folder.PeriodMinutes))
            {
                var caseId = await cases.PutAsync(new CaseContent { Case = folder }, cancellation);
                var spec = new RunSpec { ReplayedRunId = inForce.Id, CaseId = caseId, Date = date };
                await starter.StartOrRecordAsync(KeyOf(inForce), spec, () => planner.PlanAsync(spec, cancellation), inForce, cancellation);
            }
        }
    }

    private static string KeyOf(Run inForce) => $"replay/{inForce.Id}";
}
