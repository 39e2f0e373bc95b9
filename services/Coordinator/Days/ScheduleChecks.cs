using Google.Protobuf;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Replanning;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.V1;

namespace Headroom.Coordinator.Days;

/// <summary>
/// Plans the run that verifies a schedule in force against later inputs. It covers the periods that have not ended,
/// under the secondary requirement that the schedule was made for.
/// </summary>
internal sealed class ScheduleChecks(RunPlanner planner, RunStore runs, RunData data, ArtifactStore artifacts, TimeProvider clock)
{
    public const string DayBeforeChanged = "another schedule is in force on the day before";

    // A replan this close to its first period is one for the present: nothing can be done about the periods before it.
    private static readonly TimeSpan LeadTime = TimeSpan.FromHours(1);

    /// <summary>Whether a replan keeps periods that could still be planned. A measured state says that they are over.</summary>
    public static bool KeepsComingPeriods(Replan? replan, DateTimeOffset now) =>
        replan is { FirstPeriod: > 0, State.Count: 0 } && replan.Start.ToDateTimeOffset() > now + LeadTime;

    /// <param name="spec">The case, the date, the previous run and the run to check.</param>
    public async Task<Run> PlanAsync(RunSpec spec, CancellationToken cancellation)
    {
        var inForce = await runs.GetAsync(spec.CheckedRunId, cancellation);
        var result = await data.ResultAsync(inForce, cancellation);
        var first = Math.Max(result.Day.PeriodUnderWay(clock.GetUtcNow()) ?? 0, await FirstOpenPeriodAsync(inForce, cancellation));
        var system = await data.SystemOfCaseAsync(spec.CaseId, cancellation);
        var schedule = ScheduleAlignment.To(
            system, result.Commitment.Schedule.Periods.Take(first..result.Day.PublishedPeriods), result.System);
        return await planner.PlanAsync(
            new RunSpec(spec)
            {
                Settings = inForce.Spec.Settings,
                Replan = new Replan { BaseRunId = inForce.Id, FirstPeriod = first, Start = result.Day.Periods[first].Start },
                ScheduleArtifact = await artifacts.PutAsync(schedule.ToByteArray(), cancellation),
                ReserveArtifact = await artifacts.PutAsync(result.Reserve.ToByteArray(), cancellation),
            },
            cancellation);
    }

    private async Task<int> FirstOpenPeriodAsync(Run run, CancellationToken cancellation) =>
        KeepsComingPeriods(run.Spec.Replan, clock.GetUtcNow())
            ? await FirstOpenPeriodAsync(await runs.GetAsync(run.Spec.Replan.BaseRunId, cancellation), cancellation)
            : run.Spec.Replan?.FirstPeriod ?? 0;
}
