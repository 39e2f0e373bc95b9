using System.CommandLine;
using Headroom.Coordinator.Runs;
using Headroom.V1;

namespace Headroom.Cli.Runs;

/// <summary>A command's link to the pipeline: embedded, or on the server that --server names.</summary>
internal sealed class RunSession(IRunService runs) : IAsyncDisposable
{
    public IRunService Runs => runs;

    public static Task<RunSession> OpenAsync(ParseResult parsed, CancellationToken cancellation) =>
        throw new NotSupportedException("The coordinator is not wired in yet.");

    /// <returns>The case's id, for any number of runs.</returns>
    public Task<string> UploadAsync(Case source, CancellationToken cancellation) => runs.UploadAsync(new CaseContent { Case = source }, cancellation);

    public Task<string> UploadAsync(Instance instance, CancellationToken cancellation) =>
        runs.UploadAsync(new CaseContent { Instance = instance }, cancellation);

    /// <summary>Submits a run and shows its progress until it ends. See <see cref="FinishedRun.OrThrow"/>.</summary>
    public async Task<FinishedRun> RunAsync(SubmitRunRequest request, CancellationToken cancellation) =>
        (await RunAllAsync([request], cancellation))[0].OrThrow();

    /// <summary>Submits all at once and returns them in the same order, whichever way each ended.</summary>
    public async Task<IReadOnlyList<FinishedRun>> RunAllAsync(IReadOnlyList<SubmitRunRequest> requests, CancellationToken cancellation)
    {
        var submitted = await Task.WhenAll(requests.Select(request => runs.SubmitAsync(request, cancellation)));
        return await Task.WhenAll(submitted.Select(async run =>
            new FinishedRun(await runs.WatchAsync(run.Id, cancellation).LastAsync(cancellation), await runs.ResultAsync(run.Id, cancellation))));
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
