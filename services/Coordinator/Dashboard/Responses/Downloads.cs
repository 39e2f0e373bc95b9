using Headroom.Coordinator.Archives;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Reporting;
using Headroom.V1;
using Microsoft.AspNetCore.Http;

namespace Headroom.Coordinator.Dashboard.Responses;

/// <summary>A run's result files and its case, for a browser, which has a session and no bearer token.</summary>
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

    public static async Task<IResult> CaseAsync(IRunService runs, CaseStore cases, string id, CancellationToken cancellation)
    {
        var run = await runs.GetAsync(id, cancellation);
        return run.Spec.CaseId.Length > 0 && (await cases.GetAsync(run.Spec.CaseId, cancellation)).Case is { } source
            ? Results.File(CaseArchive.Write(source), "application/zip", $"case-{run.Id}.zip")
            : throw new NotFoundException("This run has no case folder.");
    }

    private static async Task<RunResult> FinishedAsync(IRunService runs, string id, CancellationToken cancellation) =>
        (await runs.GetAsync(id, cancellation)).IsFinished
            ? await runs.ResultAsync(id, cancellation)
            : throw new NotFoundException("The run has not finished, so it has no files yet.");
}
