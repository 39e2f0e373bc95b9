using Headroom.Coordinator.Dashboard.Models;
using Headroom.Coordinator.Dashboard.Responses;
using Headroom.Coordinator.Dashboard.Views;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Pages;

internal static class ComparePage
{
    private const int RunsOffered = 100;

    public static async Task<Page> ShowAsync(IRunService runs, CaseStore cases, string? a, string? b, CancellationToken cancellation)
    {
        var recent = (await runs.ListAsync(new ListRunsRequest { PageSize = RunsOffered }, cancellation)).Runs
            .Where(run => run.Spec.CheckedRunId.Length == 0);
        var first = await NamedAsync(a);
        var second = await NamedAsync(b);
        var named = new[] { first?.Run, second?.Run }.OfType<Run>();
        return Page.Of<CompareView, ComparedRuns>(new(first, second, [.. recent.UnionBy(named, run => run.Id)]));

        async Task<ShownRun?> NamedAsync(string? id) =>
            string.IsNullOrEmpty(id) ? null : await ShownRun.ReadAsync(runs, cases, await runs.GetAsync(id, cancellation), cancellation);
    }
}
