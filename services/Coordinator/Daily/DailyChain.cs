using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.V1;
using NodaTime.Text;

namespace Headroom.Coordinator.Daily;

/// <summary>Links each daily run to the day before: to its newest published daily run, reruns included.</summary>
internal sealed class DailyChain(RunStore runs, RunPlanner planner)
{
    public async Task<Run> PlanAsync(RunSpec spec, CancellationToken cancellation)
    {
        var dayBefore = DayBefore(spec.Date);
        var published = await runs.ListAsync(
            new ListRunsRequest { Date = dayBefore, DailyOnly = true, PublishedOnly = true, PageSize = 1 }, cancellation);
        var chained = spec.Clone();
        chained.PreviousRunId = published.Runs.FirstOrDefault()?.Id ?? "";
        var run = await planner.PlanAsync(chained, cancellation);
        run.Daily = true;
        if (published.Runs.Count == 0)
        {
            run.Warnings.Add($"No daily schedule was published for {dayBefore}, so this day starts from the case's own initial state.");
        }

        return run;
    }

    /// <summary>Whether the day before may yet publish the state that this one must start from.</summary>
    public async Task<bool> MustWaitAsync(string date, CancellationToken cancellation) =>
        (await runs.UnfinishedAsync(cancellation)).Any(row => row.Run.Daily && row.Run.Spec.Date == DayBefore(date));

    private static string DayBefore(string date) => LocalDatePattern.Iso.Format(RunData.ParseDate(date).PlusDays(-1));
}
