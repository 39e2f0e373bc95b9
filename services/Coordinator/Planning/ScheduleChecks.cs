using Google.Protobuf;
using Headroom.Coordinator.Cases;
using Headroom.Coordinator.Days.Status;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Store;
using Headroom.Grid.Schedules;
using Headroom.V1;

namespace Headroom.Coordinator.Planning;

/// <summary>
/// Plans the run that verifies a schedule in force against later inputs, under the secondary requirement that it was made for.
/// Every period that has not ended is checked. Where the schedule has a seam, such as a measured state, one run checks up to it
/// and the next goes on from there.
/// </summary>
internal sealed class ScheduleChecks(RunPlanner planner, RunStore runs, RunData data, ArtifactStore artifacts, MisreadRequests misreads)
{
    /// <param name="spec">The case, the date, the previous run and the run to check.</param>
    public async Task<Run> PlanAsync(RunSpec spec, DayFacts day, OwedCheck owed, CancellationToken cancellation)
    {
        var inForce = day.InForce!;
        if (await misreads.FindAsync(inForce, inForce.Stage(StageNames.Reserve), cancellation) is { } misread)
        {
            // Verification would take the wrong requirement on trust.
            throw new InputException("reserve", misread);
        }

        var result = await data.ResultAsync(inForce, cancellation);
        var parts = await PartsAsync(inForce, cancellation);
        var first = Math.Max(owed.FirstPeriod, day.IsOver ? FirstPeriodOf(inForce) : result.Day.PeriodUnderWay(day.Now) ?? 0);
        var measurements = parts.Select(part => part.Spec.Replan?.Measurement()).OfType<StateMeasurement>()
            .Concat(day.StateEntries.Select(entry => entry.State))
            .ToList();
        var seams = measurements.Select(state => state.Period).Concat(ChangesOfDroop(parts));
        var end = seams.Where(period => period > first).Append(result.Day.PublishedPeriods).Min();
        var states = measurements.Where(state => state.Period == first).SelectMany(state => state.States).Reverse().DistinctBy(state => state.Id);
        var system = await data.SystemOfCaseAsync(spec.CaseId, cancellation);
        var schedule = ScheduleAlignment.To(system, result.Commitment.Schedule.Periods.Take(first..end), result.System);
        var run = await planner.PlanAsync(
            new RunSpec(spec)
            {
                Settings = parts.First(part => FirstPeriodOf(part) <= first).Spec.Settings,
                Replan = new Replan { BaseRunId = inForce.Id, FirstPeriod = first, Start = result.Day.Periods[first].Start, State = { states } },
                CheckedPeriods = end < result.Day.PublishedPeriods ? end - first : 0,
                ScheduleArtifact = await artifacts.PutAsync(schedule.ToByteArray(), cancellation),
                ReserveArtifact = await artifacts.PutAsync(result.Reserve.ToByteArray(), cancellation),
            },
            cancellation);
        run.ParentId = owed.FirstPeriod > 0 ? day.CheckRun!.Id : "";
        return run;
    }

    private static int FirstPeriodOf(Run run) => run.Spec.Replan?.FirstPeriod ?? 0;

    private static IEnumerable<int> ChangesOfDroop(List<Run> parts) => parts.Zip(parts.Skip(1))
        .Where(pair => pair.First.Spec.Settings.Commitment.Droop != pair.Second.Spec.Settings.Commitment.Droop)
        .Select(pair => FirstPeriodOf(pair.First));

    /// <summary>The runs from whose periods a schedule is put together, from the day's end backwards.</summary>
    private async Task<List<Run>> PartsAsync(Run run, CancellationToken cancellation)
    {
        List<Run> parts = [run];
        while (FirstPeriodOf(parts[^1]) > 0)
        {
            run = await runs.GetAsync(run.Spec.Replan.BaseRunId, cancellation);
            if (FirstPeriodOf(run) <= FirstPeriodOf(parts[^1]))
            {
                parts.Add(run);
            }
        }

        return parts;
    }
}
