using Headroom.Coordinator.Dashboard.Models;
using Headroom.Coordinator.Dashboard.Responses;
using Headroom.Coordinator.Dashboard.Views;
using Headroom.Coordinator.Runs;
using Headroom.Reporting.Folders;
using Headroom.Reporting.Ranges;
using Headroom.V1;
using Microsoft.AspNetCore.Http;

namespace Headroom.Coordinator.Dashboard.Pages;

internal static class RangePages
{
    public static async Task<Page> ListAsync(IRunService runs, CancellationToken cancellation) =>
        Page.Of<RangeListView, RangeList>(await runs.RangesAsync(cancellation));

    public static async Task<Page> ShowAsync(IRunService runs, string id, string? against, CancellationToken cancellation)
    {
        var other = string.IsNullOrEmpty(against) ? null : await runs.RangeAsync(against, cancellation);
        var outcome = new RangeOutcome(await runs.RangeAsync(id, cancellation), other);
        return Page.Of<RangeView, ShownRange>(new(outcome, await runs.RangesAsync(cancellation)));
    }

    public static async Task<IResult> FileAsync(IRunService runs, string id, string name, CancellationToken cancellation)
    {
        var file = RangeFiles.Render(new RangeOutcome(await runs.RangeAsync(id, cancellation), Other: null), name);
        return Results.File(file ?? throw new NotFoundException($"This range has no {name}."), fileDownloadName: name);
    }

    public static async Task<IResult> StopAsync(IRunService runs, string id, CancellationToken cancellation) =>
        To(await runs.StopRangeAsync(id, cancellation));

    public static async Task<IResult> ResumeAsync(IRunService runs, string id, CancellationToken cancellation) =>
        To(await runs.StartRangeAsync((await runs.RangeAsync(id, cancellation)).Spec, cancellation));

    private static IResult To(DayRange range) => Results.Redirect($"/ranges/{range.Id}");
}
