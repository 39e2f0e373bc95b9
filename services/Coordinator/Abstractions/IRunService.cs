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

    // The calls below have bodies so that an implementation written without them still compiles.

    /// <summary>Plans the rest of a run's day again.</summary>
    Task<Run> ReplanAsync(ReplanRequest request, CancellationToken cancellation = default) => throw new NotSupportedException();

    /// <summary>Puts a what-if into force, or a replaced schedule back.</summary>
    Task<Run> PublishAsync(PublishRequest request, CancellationToken cancellation = default) => throw new NotSupportedException();

    /// <summary>A day's schedule in force and its change log. A day without runs has neither.</summary>
    Task<OperatingDay> DayAsync(string isoDate, CancellationToken cancellation = default) => throw new NotSupportedException();

    /// <summary>Each outage that has not ended.</summary>
    Task<OutageList> OutagesAsync(CancellationToken cancellation = default) => throw new NotSupportedException();

    /// <summary>Ends or withdraws an operator's outage, on every day that it reaches.</summary>
    Task<DayEntry> EndOutageAsync(EndOutageRequest request, CancellationToken cancellation = default) => throw new NotSupportedException();

    Task<DayEntry> WithdrawEntryAsync(WithdrawEntryRequest request, CancellationToken cancellation = default) =>
        throw new NotSupportedException();

    /// <summary>Starts a range of days, or resumes an unfinished one with the same terms.</summary>
    Task<DayRange> StartRangeAsync(RangeSpec spec, CancellationToken cancellation = default) => throw new NotSupportedException();

    Task<DayRange> StopRangeAsync(string rangeId, CancellationToken cancellation = default) => throw new NotSupportedException();

    Task<DayRange> RangeAsync(string rangeId, CancellationToken cancellation = default) => throw new NotSupportedException();

    Task<RangeList> RangesAsync(CancellationToken cancellation = default) => throw new NotSupportedException();

    Task<PruneResult> PruneAsync(PruneRequest request, CancellationToken cancellation = default) => throw new NotSupportedException();
}
