using System.Runtime.CompilerServices;
using Headroom.Coordinator.Cases;
using Headroom.Coordinator.Daily;
using Headroom.Coordinator.Days.Status;
using Headroom.Coordinator.Editing;
using Headroom.Coordinator.Operators;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Planning;
using Headroom.Coordinator.Ranges;
using Headroom.Coordinator.Store;
using Headroom.Grid.Cases;
using Headroom.Grid.Frequency.Governors;
using Headroom.Grid.Schedules;
using Headroom.V1;

namespace Headroom.Coordinator.Runs;

/// <summary>The coordinator in this process. The API, the dashboard and embedded commands all call it.</summary>
internal sealed class RunService(
    CaseStore cases,
    RunStore runs,
    DayWatch days,
    RunStarter starter,
    RunEditor editor,
    RunData data,
    RunSignals signals,
    Publisher publisher,
    EntryEditor entries,
    OutageListing outages,
    RangeStore ranges,
    RangeDriver driver,
    Pruner pruner,
    Database database,
    Ownership ownership,
    DailyScheduler? daily = null) : IRunService
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(2);

    // A server waits for its store to be mended. A command would wait for ever.
    private Exception? FaultOfCommand => ownership.Owner == Ownership.Server ? null : database.Fault;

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

        GovernorRules.Validate(RunData.SystemOf(content));
        return cases.PutAsync(content, cancellation);
    }

    public Task<Run> SubmitAsync(SubmitRunRequest request, CancellationToken cancellation = default) =>
        starter.SubmitAsync(request, cancellation);

    public Task<Run> RerunAsync(RerunRequest request, CancellationToken cancellation = default) =>
        starter.RerunAsync(request, cancellation);

    public Task<Run> CancelAsync(string runId, CancellationToken cancellation = default) =>
        editor.ChangeAsync(runId, change => change.End(RunState.Cancelled, "cancelled on request"), cancellation);

    public Task<Run> ReplanAsync(ReplanRequest request, CancellationToken cancellation = default) =>
        starter.ReplanAsync(request, cancellation);

    public Task<Run> PublishAsync(PublishRequest request, CancellationToken cancellation = default) =>
        publisher.PublishAsync(request, cancellation);

    public Task<DayRange> StartRangeAsync(RangeSpec spec, CancellationToken cancellation = default) => driver.BeginAsync(spec, cancellation);

    public Task<DayRange> StopRangeAsync(string rangeId, CancellationToken cancellation = default) => driver.HaltAsync(rangeId, cancellation);

    public Task<DayRange> RangeAsync(string rangeId, CancellationToken cancellation = default) =>
        FaultOfCommand is { } fault ? throw fault : ranges.GetAsync(rangeId, cancellation);

    public Task<RangeList> RangesAsync(CancellationToken cancellation = default) => ranges.ListAsync(cancellation);

    public Task<PruneResult> PruneAsync(PruneRequest request, CancellationToken cancellation = default) =>
        pruner.PruneAsync(request, cancellation);

    public Task<OperatingDay> DayAsync(string isoDate, CancellationToken cancellation = default) =>
        days.DayAsync(isoDate, daily?.Status, cancellation);

    public Task<OutageList> OutagesAsync(CancellationToken cancellation = default) => outages.ListAsync(cancellation);

    public Task<DayEntry> EndOutageAsync(EndOutageRequest request, CancellationToken cancellation = default) =>
        entries.EndOutageAsync(request, cancellation);

    public Task<DayEntry> WithdrawEntryAsync(WithdrawEntryRequest request, CancellationToken cancellation = default) =>
        entries.WithdrawAsync(request, cancellation);

    public async Task<Run> GetAsync(string runId, CancellationToken cancellation = default) =>
        await days.AsItStandsAsync(await runs.GetAsync(runId, cancellation), cancellation);

    public async Task<RunPage> ListAsync(ListRunsRequest request, CancellationToken cancellation = default) =>
        await days.AsItStandsAsync(await runs.ListAsync(request, cancellation), cancellation);

    public async IAsyncEnumerable<Run> WatchAsync(string runId, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        var run = await GetAsync(runId, cancellation);
        yield return run;
        while (!run.IsFinished)
        {
            if (FaultOfCommand is { } fault)
            {
                throw fault;
            }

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

    public async Task<RunResult> ResultAsync(string runId, CancellationToken cancellation = default)
    {
        var run = await GetAsync(runId, cancellation);
        var result = await data.ResultAsync(run, cancellation);

        // The day's first starts and stops follow from where the day before now ends, unless that was measured.
        if (run is { IsInForce: true, Spec.Replan: not { FirstPeriod: 0, State.Count: > 0 } }
            && await runs.InForceAsync(Dates.Before(run.Spec.Date), cancellation) is { } dayBefore && dayBefore.Id != run.Spec.PreviousRunId)
        {
            result.SystemAfterDayBefore = EndState.CarryOver(await data.PlannedPartAsync(dayBefore, cancellation), result.System);
        }

        return result;
    }
}
