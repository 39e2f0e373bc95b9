using Google.Protobuf;
using Headroom.Coordinator.Cases;
using Headroom.Coordinator.Requests;
using Headroom.Coordinator.Store;
using Headroom.Coordinator.Workers;
using Headroom.Grid.Cases;
using Headroom.Grid.Schedules;
using Headroom.Grid.Variations;
using Headroom.V1;

namespace Headroom.Coordinator.Pipeline;

/// <summary>Gathers a run's inputs and results from the store.</summary>
internal sealed class RunData(CaseStore cases, ArtifactStore artifacts, RunStore runs)
{
    public static PowerSystem SystemOf(CaseContent content) => content.Case?.System ?? content.Instance.System;

    /// <returns>Null for a run with no date.</returns>
    /// <exception cref="InputException">The case has no such day.</exception>
    public static Day? DayOf(CaseContent content, string date) =>
        content.Instance?.Day ?? (date.Length > 0 ? CaseDays.Day(content.Case, Dates.Parse(date)) : null);

    /// <summary>All that the run has so far. Parts of it are shared, and must not be changed.</summary>
    public async Task<RunResult> ResultAsync(Run run, CancellationToken cancellation)
    {
        var result = await PlannedPartAsync(run, cancellation);
        return run.Spec is { Replan: { } replan, CheckedRunId: "", CaseId.Length: > 0 }
            ? Stitching.Join(await ResultAsync(await runs.GetAsync(replan.BaseRunId, cancellation), cancellation), result, replan)
            : result;
    }

    /// <summary>The result as Commitment and Verification see it: a replan's day begins at its first period.</summary>
    public async Task<RunResult> PlannedPartAsync(Run run, CancellationToken cancellation)
    {
        var result = await GatherAsync(run, cancellation);
        result.CutTo(run.Spec);
        return result;
    }

    public async Task<PowerSystem> SystemOfCaseAsync(string caseId, CancellationToken cancellation) =>
        SystemOf(await cases.GetAsync(caseId, cancellation));

    /// <summary>Requests are cut from the case when asked for, and never stored: most would repeat its whole history.</summary>
    public async Task<byte[]> RequestAsync(Run run, string stage, CancellationToken cancellation)
    {
        var content = await cases.GetAsync(run.Spec.CaseId, cancellation);

        // The earlier stages are asked about the whole day, so that a replan finds their results stored.
        var known = stage is StageNames.Commitment or StageNames.Verification
            ? await PlannedPartAsync(run, cancellation)
            : await GatherAsync(run, cancellation);
        known.Replan = run.Spec.Replan;
        var given = stage == StageNames.Commitment
            ? await PreviousScheduleAsync(known, cancellation)
            : await artifacts.ReadAsync(run.Spec.ScheduleArtifact, Schedule.Parser, cancellation);
        return StageRequests.For(stage, content.Case, known, given).ToByteArray();
    }

    private async Task<Schedule?> PreviousScheduleAsync(RunResult rest, CancellationToken cancellation)
    {
        if (rest.Replan is not { } replan)
        {
            return null;
        }

        var earlier = await ResultAsync(await runs.GetAsync(replan.BaseRunId, cancellation), cancellation);
        var periods = earlier.Commitment.Schedule.Periods.Skip(replan.FirstPeriod).Take(rest.Day.Periods.Count);
        return earlier.Day.PeriodMinutes == rest.Day.PeriodMinutes ? ScheduleAlignment.To(rest.System, periods, earlier.System) : null;
    }

    private async Task<RunResult> GatherAsync(Run run, CancellationToken cancellation)
    {
        var result = new RunResult
        {
            RunId = run.Id,
            CaseName = run.CaseName,
            Settings = run.Spec.Settings,
            Failure = run.Failure,
            Cancelled = run.State == RunState.Cancelled,
            Version = run.Version,
            Warnings = { run.Warnings },
            Stages = { run.Stages.Where(stage => stage.State == StageState.Done).Select(RecordOf) },
            CaseId = run.Spec.CaseId,
            ParentRunId = run.ParentId,
            PreviousRunId = run.Spec.PreviousRunId,
            Standing = run.Standing,
            CheckedRunId = run.Spec.CheckedRunId,
        };
        if (run.Spec.CaseId.Length == 0)
        {
            return result;
        }

        var content = await cases.GetAsync(run.Spec.CaseId, cancellation);
        result.DataNotes.AddRange(content.Case?.DataNotes ?? []);
        result.Warnings.AddRange(content.Case?.Warnings ?? []);
        result.SecondaryReserve = run.Spec.Settings.HasReserveUpMw ? null : content.Case?.SecondaryReserve;
        result.OperatingReserve = content.Case?.OperatingReserve;
        result.Replay = await artifacts.ReadAsync(run.Spec.ReplayArtifact, Replay.Parser, cancellation);
        result.System = result.Replay?.System
            ?? await artifacts.ReadAsync(run.Spec.SystemArtifact, PowerSystem.Parser, cancellation)
            ?? SystemOf(content);
        if (run.Spec.Settings.WithoutFrequencyLimits)
        {
            result.System = new PowerSystem(result.System) { Frequency = null };
            result.System.Network?.ClearGeneratorOutageRatingFactor();
        }

        var day = result.Replay?.MeasuredDay ?? DayOf(content, run.Spec.Date);
        result.Forecast = await OfStageAsync(StageNames.Forecast, ForecastResult.Parser);
        result.Reserve = result.Replay?.Reserve
            ?? await OfStageAsync(StageNames.Reserve, ReserveResult.Parser)
            ?? await artifacts.ReadAsync(run.Spec.ReserveArtifact, ReserveResult.Parser, cancellation)
            ?? GivenReserve(run.Spec, day);
        result.Day = day?.WithOperatingReserve(result.Reserve);
        result.Mtdp = await OfStageAsync(StageNames.Mtdp, MtdpResult.Parser);
        result.Commitment = await OfStageAsync(StageNames.Commitment, CommitmentResult.Parser);
        result.Verification = await OfStageAsync(StageNames.Verification, VerificationResult.Parser);
        return result;

        Task<T?> OfStageAsync<T>(string stage, MessageParser<T> parser)
            where T : class, IMessage<T> => artifacts.ReadAsync(run.Stage(stage).ResultArtifact, parser, cancellation);
    }

    private static ReserveResult? GivenReserve(RunSpec spec, Day? day) =>
        day is null || !spec.Settings.HasReserveUpMw || !StageGraph.Follows(spec.Target, StageNames.Reserve)
            ? null
            : new ReserveResult
            {
                Method = "given",
                Periods =
                {
                    day.Periods.Select(period =>
                        new PeriodReserve { Start = period.Start, UpMw = spec.Settings.ReserveUpMw, DownMw = spec.Settings.ReserveDownMw }),
                },
            };

    private static StageRecord RecordOf(StageRun stage) => new()
    {
        Stage = stage.Stage,
        Seconds = stage.Seconds,
        Reused = stage.Reused,
        AlgorithmVersion = stage.AlgorithmVersion,
        Version = stage.Release(),
        RequestArtifact = stage.RequestArtifact,
        ResultArtifact = stage.ResultArtifact,
    };
}
