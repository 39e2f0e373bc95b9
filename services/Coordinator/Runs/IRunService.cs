using Headroom.V1;

namespace Headroom.Coordinator.Runs;

/// <summary>
/// Starts and reads runs, in this process or on a server. Bad input throws <see cref="InputException"/>,
/// and an unknown id <see cref="NotFoundException"/>.
/// </summary>
public interface IRunService
{
    /// <returns>The case's id, for any number of runs.</returns>
    Task<string> UploadAsync(CaseContent content, CancellationToken cancellation = default);

    Task<Run> SubmitAsync(SubmitRunRequest request, CancellationToken cancellation = default);

    Task<Run> RerunAsync(RerunRequest request, CancellationToken cancellation = default);

    Task<Run> CancelAsync(string runId, CancellationToken cancellation = default);

    Task<Run> GetAsync(string runId, CancellationToken cancellation = default);

    Task<RunPage> ListAsync(ListRunsRequest request, CancellationToken cancellation = default);

    /// <summary>The run as it stands, then again as it changes. The last one has finished.</summary>
    IAsyncEnumerable<Run> WatchAsync(string runId, CancellationToken cancellation = default);

    Task<RunResult> ResultAsync(string runId, CancellationToken cancellation = default);
}
