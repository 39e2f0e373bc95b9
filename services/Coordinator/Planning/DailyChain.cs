using Headroom.Coordinator.Cases;
using Headroom.Coordinator.Days.Status;
using Headroom.Coordinator.Store;
using Headroom.V1;

namespace Headroom.Coordinator.Planning;

/// <summary>Links each daily run to the schedule in force on the day before.</summary>
internal sealed class DailyChain(RunStore runs, RunPlanner planner)
{
    /// <returns>A run whose standing holds its start note alone.</returns>
    public async Task<Run> PlanAsync(RunSpec spec, CancellationToken cancellation)
    {
        var previous = await runs.InForceAsync(Dates.Before(spec.Date), cancellation);
        var run = await planner.PlanAsync(new RunSpec(spec) { PreviousRunId = previous?.Id ?? "" }, cancellation);
        run.Standing = new Standing { StartNote = StartNotes.Of(spec.Date, previous) };
        if (previous is null)
        {
            run.Warnings.Add(run.Standing.StartNote);
        }

        return run;
    }

    /// <summary>Whether the day before may yet publish the state that this one must start from.</summary>
    public async Task<bool> MustWaitAsync(string date, CancellationToken cancellation) =>
        (await runs.UnfinishedAsync(cancellation)).Any(row => row.Run.Daily && row.Run.Spec.Date == Dates.Before(date));
}
