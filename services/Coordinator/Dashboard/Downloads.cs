using Headroom.Coordinator.Runs;
using Headroom.Reporting;
using Headroom.V1;
using Microsoft.AspNetCore.Http;

namespace Headroom.Coordinator.Dashboard;

/// <summary>The result files for a browser, which has a session and no bearer token.</summary>
internal static class Downloads
{
    public static async Task<IResult> FileAsync(IRunService runs, string id, string name, CancellationToken cancellation) => Results.File(
        ResultFiles.Render(await FinishedAsync(runs, id, cancellation), name) ?? throw new NotFoundException($"This run has no {name}."),
        fileDownloadName: name);

    public static async Task<IResult> ArchiveAsync(IRunService runs, string id, CancellationToken cancellation) =>
        Results.File(ResultArchive.Of(await FinishedAsync(runs, id, cancellation)), "application/zip", $"headroom-{id}.zip");

    private static async Task<RunResult> FinishedAsync(IRunService runs, string id, CancellationToken cancellation) =>
        (await runs.GetAsync(id, cancellation)).IsFinished
            ? await runs.ResultAsync(id, cancellation)
            : throw new NotFoundException("The run has not finished, so it has no files yet.");
}
