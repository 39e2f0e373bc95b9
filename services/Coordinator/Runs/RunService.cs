using System.Runtime.CompilerServices;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Store;
using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Coordinator.Runs;

/// <summary>The coordinator in this process. The API, the dashboard and embedded commands all call it.</summary>
internal sealed class RunService(
    CaseStore cases, RunStore runs, RunStarter starter, RunEditor editor, RunData data, RunSignals signals) : IRunService
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(2);

    public Task<string> UploadAsync(CaseContent content, CancellationToken cancellation = default)
    {
        if (content.Instance is { } instance)
        {
            CaseValidator.Validate(instance.System ?? new PowerSystem(), instance.Day ?? new Day());
        }
        else
        {
            CaseValidator.Validate(content.Case ?? throw new InputException("the upload", "holds neither a case nor an instance"));
        }

        return cases.PutAsync(content, cancellation);
    }

    public Task<Run> SubmitAsync(SubmitRunRequest request, CancellationToken cancellation = default) =>
        starter.SubmitAsync(request, cancellation);

    public Task<Run> RerunAsync(RerunRequest request, CancellationToken cancellation = default) =>
        starter.RerunAsync(request, cancellation);

    public Task<Run> CancelAsync(string runId, CancellationToken cancellation = default) =>
        editor.ChangeAsync(runId, change => change.End(RunState.Cancelled, "cancelled on request"), cancellation);

    public async Task<Run> GetAsync(string runId, CancellationToken cancellation = default) =>
        await runs.FindAsync(runId, cancellation) ?? throw NotFoundException.OfRun(runId);

    public Task<RunPage> ListAsync(ListRunsRequest request, CancellationToken cancellation = default) =>
        runs.ListAsync(request, cancellation);

    public async IAsyncEnumerable<Run> WatchAsync(string runId, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        var run = await GetAsync(runId, cancellation);
        yield return run;
        while (!run.IsFinished)
        {
            var change = signals.NextChange(runId);
            var latest = await GetAsync(runId, cancellation);
            if (latest.Revision == run.Revision)
            {
                await RunSignals.WaitAsync(change, PollInterval, cancellation);
                continue;
            }

            yield return run = latest;
        }

        // No further change will come to clear the signal.
        signals.Wake(runId);
    }

    public async Task<RunResult> ResultAsync(string runId, CancellationToken cancellation = default) =>
        await data.ResultAsync(await GetAsync(runId, cancellation), cancellation);
}
