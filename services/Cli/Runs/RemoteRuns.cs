using System.Diagnostics;
using System.Runtime.CompilerServices;
using Grpc.Core;
using Headroom.Coordinator.Runs;
using Headroom.Hosting;
using Headroom.V1;

namespace Headroom.Cli.Runs;

/// <summary>A server's runs. Every call is safe to repeat, so a command outlasts a restart of the server.</summary>
internal sealed class RemoteRuns(CoordinatorService.CoordinatorServiceClient client, Uri url) : IRunService
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    public async Task<string> UploadAsync(CaseContent content, CancellationToken cancellation = default) =>
        (await CallAsync(options => client.UploadCaseAsync(content, options), cancellation)).CaseId;

    public async Task<Run> SubmitAsync(SubmitRunRequest request, CancellationToken cancellation = default)
    {
        if (request.Settings is { WithoutFrequencyLimits: true })
        {
            await RefuseFirstReleaseAsync(cancellation);
        }

        var keyed = new SubmitRunRequest(request) { IdempotencyKey = KeyOrNew(request.IdempotencyKey) };
        return await CallAsync(options => client.SubmitRunAsync(keyed, options), cancellation);
    }

    public async Task<Run> RerunAsync(RerunRequest request, CancellationToken cancellation = default)
    {
        if (request is { WhatIf: true } or { UseDailyCase: true } or { Settings.WithoutFrequencyLimits: true })
        {
            await RefuseFirstReleaseAsync(cancellation);
        }

        var keyed = new RerunRequest(request) { IdempotencyKey = KeyOrNew(request.IdempotencyKey) };
        return await CallAsync(options => client.RerunAsync(keyed, options), cancellation);
    }

    public async Task<Run> ReplanAsync(ReplanRequest request, CancellationToken cancellation = default)
    {
        if (request.OpenOutages.Count > 0)
        {
            // An older server would ignore them, and plan with the unit. It refuses this call.
            await OutagesAsync(cancellation);
        }

        var keyed = new ReplanRequest(request) { IdempotencyKey = KeyOrNew(request.IdempotencyKey) };
        return await CallAsync(options => client.ReplanRunAsync(keyed, options), cancellation);
    }

    public Task<OutageList> OutagesAsync(CancellationToken cancellation = default) =>
        CallAsync(options => client.ListOutagesAsync(new ListOutagesRequest(), options), cancellation);

    public Task<DayEntry> EndOutageAsync(EndOutageRequest request, CancellationToken cancellation = default) =>
        CallAsync(options => client.EndOutageAsync(request, options), cancellation);

    public Task<DayEntry> WithdrawEntryAsync(WithdrawEntryRequest request, CancellationToken cancellation = default) =>
        CallAsync(options => client.WithdrawEntryAsync(request, options), cancellation);

    public Task<Run> PublishAsync(PublishRequest request, CancellationToken cancellation = default) =>
        CallAsync(options => client.PublishRunAsync(request, options), cancellation);

    public Task<OperatingDay> DayAsync(string isoDate, CancellationToken cancellation = default) =>
        CallAsync(options => client.GetDayAsync(new DayReference { Date = isoDate }, options), cancellation);

    public Task<DayRange> StartRangeAsync(RangeSpec spec, CancellationToken cancellation = default) =>
        CallAsync(options => client.StartRangeAsync(spec, options), cancellation);

    public Task<DayRange> StopRangeAsync(string rangeId, CancellationToken cancellation = default) =>
        CallAsync(options => client.StopRangeAsync(new RangeReference { RangeId = rangeId }, options), cancellation);

    public Task<DayRange> RangeAsync(string rangeId, CancellationToken cancellation = default) =>
        CallAsync(options => client.GetRangeAsync(new RangeReference { RangeId = rangeId }, options), cancellation);

    public Task<PruneResult> PruneAsync(PruneRequest request, CancellationToken cancellation = default) =>
        CallAsync(options => client.PruneAsync(request, options), cancellation);

    public Task<Run> CancelAsync(string runId, CancellationToken cancellation = default) =>
        CallAsync(options => client.CancelRunAsync(new RunReference { RunId = runId }, options), cancellation);

    public Task<Run> GetAsync(string runId, CancellationToken cancellation = default) =>
        CallAsync(options => client.GetRunAsync(new RunReference { RunId = runId }, options), cancellation);

    public Task<RunPage> ListAsync(ListRunsRequest request, CancellationToken cancellation = default) =>
        CallAsync(options => client.ListRunsAsync(request, options), cancellation);

    public Task<RunResult> ResultAsync(string runId, CancellationToken cancellation = default) =>
        CallAsync(options => client.GetResultAsync(new RunReference { RunId = runId }, options), cancellation);

    public async IAsyncEnumerable<Run> WatchAsync(string runId, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        while (true)
        {
            using var call = client.WatchRun(new RunReference { RunId = runId }, cancellationToken: cancellation);
            while (await MovesOnAsync(call.ResponseStream, cancellation))
            {
                yield return call.ResponseStream.Current;
                if (call.ResponseStream.Current.IsFinished)
                {
                    yield break;
                }
            }

            // The stream broke. This waits for the server, or says why the run cannot be read.
            await GetAsync(runId, cancellation);
            await Task.Delay(Pause, cancellation);
        }
    }

    // Its server would ignore what makes a run a what-if, and publish the result. It refuses this call.
    private Task<OperatingDay> RefuseFirstReleaseAsync(CancellationToken cancellation) => DayAsync("2000-01-01", cancellation);

    private static string KeyOrNew(string key) => key.Length > 0 ? key : Guid.NewGuid().ToString("N");

    private static async Task<bool> MovesOnAsync(IAsyncStreamReader<Run> stream, CancellationToken cancellation)
    {
        try
        {
            return await stream.MoveNext(cancellation);
        }
        catch (RpcException)
        {
            return false;
        }
    }

    private async Task<T> CallAsync<T>(Func<CallOptions, AsyncUnaryCall<T>> start, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                using var call = start(new CallOptions(deadline: DateTime.UtcNow + Patience, cancellationToken: cancellation));
                return await call;
            }
            catch (RpcException error)
            {
                cancellation.ThrowIfCancellationRequested();
                if (!error.IsOutage() || Stopwatch.GetElapsedTime(started) > Patience)
                {
                    throw ServerConnection.Explain(error, url);
                }

                await Task.Delay(Pause, cancellation);
            }
        }
    }
}
