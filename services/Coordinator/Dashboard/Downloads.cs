using Headroom.Coordinator.Runs;
using Headroom.Reporting;
using Headroom.V1;
using Microsoft.AspNetCore.Http;

namespace Headroom.Coordinator.Dashboard;

/// <summary>The result files for a browser, which has a session and no bearer token.</summary>
internal static class Downloads
{
    public static async Task<IResult> FileAsync(IRunService runs, string id, string name, CancellationToken cancellation)
    {
        var result = await FinishedAsync(runs, id, cancellation);
        var content = ResultFiles.Render(result, name) ?? throw new NotFoundException($"This run has no {name}.");
        return Results.File(content, fileDownloadName: StandingNotes.FileName(result.Standing, name));
    }

    public static async Task<IResult> ArchiveAsync(IRunService runs, string id, CancellationToken cancellation)
    {
        var result = await FinishedAsync(runs, id, cancellation);
        return Results.File(ResultArchive.Of(result), "application/zip", StandingNotes.FileName(result.Standing, $"headroom-{id}.zip"));
    }

    private static async Task<RunResult> FinishedAsync(IRunService runs, string id, CancellationToken cancellation) =>
        (await runs.GetAsync(id, cancellation)).IsFinished
            ? await runs.ResultAsync(id, cancellation)
            : throw new NotFoundException("The run has not finished, so it has no files yet.");
}
