using Headroom.Coordinator.Dashboard.Views;
using Headroom.Coordinator.Runs;
using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>Both runs are null until there are two.</summary>
internal sealed record ComparedRuns(ShownRun? A, ShownRun? B, IReadOnlyList<Run> Offered);

internal static class ComparePage
{
    private const int RunsOffered = 100;

    public static async Task<Page> ShowAsync(IRunService runs, string? a, string? b, CancellationToken cancellation)
    {
        var recent = (await runs.ListAsync(new ListRunsRequest { PageSize = RunsOffered }, cancellation)).Runs
            .Where(run => run.Spec.CheckedRunId.Length == 0).ToList();
        var second = string.IsNullOrEmpty(b) ? recent.FirstOrDefault(run => run.Id != a) : await runs.GetAsync(b, cancellation);
        var first = string.IsNullOrEmpty(a) ? recent.FirstOrDefault(run => run.Id != second?.Id) : await runs.GetAsync(a, cancellation);
        return Page.Of<CompareView, ComparedRuns>(first is null || second is null
            ? new(null, null, [])
            : new(
                await ShownRun.ReadAsync(runs, first, cancellation),
                await ShownRun.ReadAsync(runs, second, cancellation),
                [.. recent.Append(first).Append(second).DistinctBy(run => run.Id)]));
    }
}
