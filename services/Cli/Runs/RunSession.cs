using System.CommandLine;
using System.Diagnostics;
using Headroom.Cli.Frame;
using Headroom.Cli.Terminal;
using Headroom.Coordinator.Runs;
using Headroom.Hosting;
using Headroom.V1;

namespace Headroom.Cli.Runs;

/// <summary>A command's link to the pipeline: embedded, or on the server that --server names.</summary>
internal sealed class RunSession(IRunService runs, IAsyncDisposable connection) : IAsyncDisposable
{
    private const int WatchedAtOnce = 16;
    private static readonly TimeSpan TimeToCancel = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan PauseForCheck = TimeSpan.FromMilliseconds(200);

    public IRunService Runs => runs;

    public static Task<RunSession> OpenAsync(ParseResult parsed, CancellationToken cancellation, int runsAtOnce = 1) =>
        OpenAsync(parsed, Task.CompletedTask, cancellation, runsAtOnce);

    /// <summary>Opens while the input is still being read. A server or a new store waits for it, so that bad input leaves nothing behind.</summary>
    public static async Task<RunSession> OpenAsync(ParseResult parsed, Task reading, CancellationToken cancellation, int runsAtOnce = 1)
    {
        RunOutput.CheckFolder(parsed);
        var settings = SettingsReader.FromEnvironment();
        if (parsed.GetValue(SharedOptions.Server) is { } server)
        {
            await reading;
            var remote = await ServerConnection.OpenAsync(server, settings, cancellation);
            return new RunSession(remote.Runs, remote);
        }

        var folder = SharedOptions.StoreFolder(parsed);
        var embedded = await EmbeddedPipeline.StartAsync(folder, settings, cancellation, runsAtOnce, Directory.Exists(folder) ? null : reading);
        return new RunSession(embedded.Runs, embedded);
    }

    /// <returns>The case's id, for any number of runs.</returns>
    public Task<string> UploadAsync(Case source, CancellationToken cancellation) =>
        runs.UploadAsync(new CaseContent { Case = source }, cancellation);

    public Task<string> UploadAsync(Instance instance, CancellationToken cancellation) =>
        runs.UploadAsync(new CaseContent { Instance = instance }, cancellation);

    /// <summary>Submits a run and shows its progress until it ends. See <see cref="FinishedRun.UnlessRefused"/>.</summary>
    public Task<FinishedRun> RunAsync(SubmitRunRequest request, CancellationToken cancellation) =>
        StartAsync(() => runs.SubmitAsync(request, cancellation), cancellation);

    public Task<FinishedRun> RerunAsync(RerunRequest request, CancellationToken cancellation) =>
        StartAsync(() => runs.RerunAsync(request, cancellation), cancellation);

    public Task<FinishedRun> ReplanAsync(ReplanRequest request, CancellationToken cancellation) =>
        StartAsync(() => runs.ReplanAsync(request, cancellation), cancellation);

    /// <summary>The day once the check that it is owed has ended, or as it stands when patience runs out.</summary>
    public async Task<OperatingDay> CheckedDayAsync(string date, TimeSpan patience, CancellationToken cancellation)
    {
        var (started, embedded) = (Stopwatch.GetTimestamp(), connection as EmbeddedPipeline);
        embedded?.AnnounceWorkers();
        while (true)
        {
            var day = await runs.DayAsync(date, cancellation);

            // A server of an earlier release gives no status.
            var isBeingChecked = day.Status?.BeingChecked ?? day.InForce?.Standing.Check?.State == CheckState.Pending;
            if (!isBeingChecked || Stopwatch.GetElapsedTime(started) > patience)
            {
                return day;
            }

            // A server starts its checks by itself.
            await (embedded?.Reconciler.CheckAsync(date, cancellation) ?? Task.CompletedTask);
            await Task.Delay(PauseForCheck, cancellation);
        }
    }

    /// <summary>Submits all at once and returns them in the same order, whichever way each ended.</summary>
    public async Task<IReadOnlyList<FinishedRun>> RunAllAsync(IReadOnlyList<SubmitRunRequest> requests, CancellationToken cancellation)
    {
        var submitted = new List<Run>();
        try
        {
            foreach (var request in requests)
            {
                submitted.Add(await SubmitOrRejectAsync(request, cancellation));
            }

            return await FollowAsync(submitted, cancellation);
        }
        catch (OperationCanceledException)
        {
            await CancelAsync(submitted);
            throw;
        }
    }

    /// <summary>Shows the runs' progress until all have ended. Ctrl-C leaves them running.</summary>
    public async Task<IReadOnlyList<FinishedRun>> FollowAsync(IReadOnlyList<Run> started, CancellationToken cancellation)
    {
        var finished = new FinishedRun[started.Count];
        var limits = new ParallelOptions { MaxDegreeOfParallelism = WatchedAtOnce, CancellationToken = cancellation };
        await RunDisplay.ShowAsync(started, show => Parallel.ForAsync(0, started.Count, limits, async (index, token) =>
        {
            var run = started[index];
            if (run.Id.Length == 0)
            {
                finished[index] = new FinishedRun(run, new RunResult { Failure = run.Failure, Settings = run.Spec.Settings });
                return;
            }

            await foreach (var latest in runs.WatchAsync(run.Id, token))
            {
                show(run = latest);
            }

            finished[index] = new FinishedRun(run, await runs.ResultAsync(run.Id, token));
        }));
        return finished;
    }

    public ValueTask DisposeAsync() => connection.DisposeAsync();

    private async Task<FinishedRun> StartAsync(Func<Task<Run>> start, CancellationToken cancellation)
    {
        var run = await start();
        try
        {
            var finished = (await FollowAsync([run], cancellation))[0].UnlessRefused();
            if (finished.Run is { IsInForce: true, Standing.Check: { State: CheckState.Pending } check })
            {
                Notices.Note([$"Run {run.Id} needs a check, as {check.Cause}. 'headroom day --date {run.Spec.Date}' gives the verdict."]);
            }

            return finished;
        }
        catch (OperationCanceledException)
        {
            await CancelAsync([run]);
            throw;
        }
    }

    /// <returns>For a request that is refused, an invalid run with no id.</returns>
    private async Task<Run> SubmitOrRejectAsync(SubmitRunRequest request, CancellationToken cancellation)
    {
        try
        {
            return await runs.SubmitAsync(request, cancellation);
        }
        catch (InputException input)
        {
            var spec = new RunSpec { Date = request.Date, Settings = request.Settings, Label = request.Label };
            return new Run { State = RunState.Invalid, Spec = spec, Problems = { input.Problems }, Failure = input.Message };
        }
    }

    private async Task CancelAsync(IEnumerable<Run> started)
    {
        using var timeout = new CancellationTokenSource(TimeToCancel);
        foreach (var run in started.Where(run => !run.IsFinished))
        {
            await runs.CancelAsync(run.Id, timeout.Token);
        }
    }
}
