using Headroom.Coordinator.Days;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.V1;

namespace Headroom.Coordinator.Daily;

/// <summary>Links each daily run to the schedule in force on the day before.</summary>
internal sealed class DailyChain(RunStore runs, RunPlanner planner)
{
    /// <returns>Empty for a day that starts from a sound schedule.</returns>
    public static string StartNote(string date, Run? previous) => previous switch
    {
        null => $"No daily schedule was published for {Dates.Before(date)}, so this day starts from the case's own initial state.",
        { Standing.FailsCheck: true } =>
            $"This day starts from the schedule in force for {previous.Spec.Date} (run {previous.Id}), "
            + "which does not verify against what is known now.",
        _ => "",
    };

    /// <returns>A run whose standing holds its start note alone.</returns>
    public async Task<Run> PlanAsync(RunSpec spec, CancellationToken cancellation)
    {
        var previous = await runs.InForceAsync(Dates.Before(spec.Date), cancellation);
        var run = await planner.PlanAsync(new RunSpec(spec) { PreviousRunId = previous?.Id ?? "" }, cancellation);
        run.Standing = new Standing { StartNote = StartNote(spec.Date, previous) };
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
