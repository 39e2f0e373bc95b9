using Google.Protobuf;
using Headroom.Coordinator.Editing;
using Headroom.Coordinator.Parsing;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Store;
using Headroom.Hosting;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Coordinator.Planning;

/// <summary>Turns a caller's request into a run, once for each idempotency key.</summary>
internal sealed class RunStarter(
    RunPlanner planner, RerunPlanner reruns, ReplanPlanner replans, ReplayPlanner replays, RunEditor editor, RunStore runs, ArtifactStore artifacts)
{
    public Task<Run> SubmitAsync(SubmitRunRequest request, CancellationToken cancellation) =>
        StartAsync(
            request,
            request.IdempotencyKey,
            () => request.ReplayedRunId.Length > 0 ? replays.PlanAsync(request, cancellation) : PlanAsync(request, cancellation),
            cancellation);

    public Task<Run> RerunAsync(RerunRequest request, CancellationToken cancellation) =>
        StartAsync(request, request.IdempotencyKey, () => reruns.PlanAsync(request, cancellation), cancellation);

    public Task<Run> ReplanAsync(ReplanRequest request, CancellationToken cancellation) =>
        StartAsync(request, request.IdempotencyKey, () => replans.PlanAsync(request, cancellation), cancellation);

    /// <summary>
    /// Starts a run that nobody is waiting for. One that cannot be planned is stored all the same, so that its failure is on
    /// record and is announced.
    /// </summary>
    /// <param name="like">Lends its case's name and time zone to a run that cannot be planned.</param>
    /// <param name="standing">For a daily run; null for a check or a replay.</param>
    public async Task StartOrRecordAsync(
        string key, RunSpec spec, Func<Task<Run>> plan, Run like, CancellationToken cancellation, Standing? standing = null)
    {
        Run run;
        Action<RunChange>? begin = null;
        try
        {
            run = standing is not null && spec.Settings.WithoutFrequencyLimits
                ? throw new InputException("settings", "a daily run cannot leave the frequency limits out")
                : await plan();
        }
        catch (Exception failure) when (!RunEditor.MayPass(failure))
        {
            run = planner.Blank(new RunSpec(spec) { CaseId = "", Replan = null });
            (run.CaseName, run.TimeZone) = (OneLine.Of(like.CaseName), like.TimeZone);
            begin = change => change.Abort(failure);
        }

        run.BaseCaseId = spec.CaseId;
        run.Daily = standing is not null;
        run.Standing = standing is null ? null : new Standing(standing) { Since = run.Created, StartNote = run.Standing?.StartNote ?? "" };
        await editor.CreateAsync(run, new IdempotencyKey(key, RequestHash: ""), begin, cancellation);
    }

    private async Task<Run> PlanAsync(SubmitRunRequest request, CancellationToken cancellation) => await planner.PlanAsync(
        new RunSpec
        {
            CaseId = request.CaseId,
            Date = request.Date,
            Settings = request.Settings,
            Target = request.Target,
            PreviousRunId = request.PreviousRunId,
            Label = FreeText.Checked(request.Label, "label"),
            ScheduleArtifact = request.Schedule switch
            {
                null => "",
                { Periods.Count: 0 } => throw new InputException("schedule", "has no periods"),
                var supplied => await artifacts.PutAsync(supplied.ToByteArray(), cancellation),
            },
        },
        cancellation);

    private async Task<Run> StartAsync(IMessage request, string keyText, Func<Task<Run>> plan, CancellationToken cancellation)
    {
        // The prefix keeps callers' keys apart from the daily run's.
        var key = keyText.Length > 0
            ? new IdempotencyKey($"caller/{FreeText.Checked(keyText, "idempotency_key")}", ContentHash.Of(request.ToByteArray()))
            : null;
        return await EarlierAsync(key, cancellation)
            ?? await editor.CreateAsync(await plan(), key, begin: null, cancellation)
            ?? (await EarlierAsync(key, cancellation))!;
    }

    private async Task<Run?> EarlierAsync(IdempotencyKey? key, CancellationToken cancellation)
    {
        if (key is null || await runs.FindByKeyAsync(key.Key, cancellation) is not { } earlier)
        {
            return null;
        }

        return earlier.RequestHash == key.RequestHash
            ? earlier.Run
            : throw new InputException("idempotency_key", $"was used for another request, which started run {earlier.Run.Id}");
    }
}
