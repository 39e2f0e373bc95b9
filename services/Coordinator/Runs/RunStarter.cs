using Google.Protobuf;
using Headroom.Coordinator.Daily;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Store;
using Headroom.Hosting;
using Headroom.V1;

namespace Headroom.Coordinator.Runs;

/// <summary>Turns a caller's request into a run, once for each idempotency key.</summary>
internal sealed class RunStarter(RunPlanner planner, RunEditor editor, RunStore runs, ArtifactStore artifacts, DailyChain chain)
{
    private const int MaxTextLength = 200;

    public Task<Run> SubmitAsync(SubmitRunRequest request, CancellationToken cancellation) =>
        StartAsync(request, request.IdempotencyKey, async () => await planner.PlanAsync(
            new RunSpec
            {
                CaseId = request.CaseId,
                Date = request.Date,
                Settings = request.Settings,
                Target = request.Target,
                PreviousRunId = request.PreviousRunId,
                Label = Short(request.Label, "label"),
                ScheduleArtifact = request.Schedule switch
                {
                    null => "",
                    { Periods.Count: 0 } => throw new InputException("schedule", "has no periods"),
                    var supplied => await artifacts.PutAsync(supplied.ToByteArray(), cancellation),
                },
            },
            cancellation), cancellation);

    public Task<Run> RerunAsync(RerunRequest request, CancellationToken cancellation) =>
        StartAsync(request, request.IdempotencyKey, async () =>
        {
            var stage = StageGraph.Checked(request.Stage, "stage");
            var parent = await runs.FindAsync(request.RunId, cancellation) ?? throw NotFoundException.OfRun(request.RunId);
            var spec = parent.Spec.Clone();
            if (spec.ScheduleArtifact.Length > 0 && request.CaseId.Length > 0 && request.CaseId != spec.CaseId)
            {
                // The stored schedule knows resources by their place in the first case's lists, not by name.
                throw new InputException("case", "a supplied schedule cannot be moved to another case; verify it against that case anew");
            }

            spec.Settings = request.Settings ?? spec.Settings;
            spec.CaseId = request.CaseId.Length > 0 ? request.CaseId : spec.CaseId;
            var run = parent.Daily ? await chain.PlanAsync(spec, cancellation) : await planner.PlanAsync(spec, cancellation);
            if (run.Stage(stage).State == StageState.Skipped)
            {
                var needed = run.Stages.Where(other => other.State != StageState.Skipped).Select(other => other.Stage);
                throw new InputException(
                    "stage", $"this run has no {stage} stage; it has {string.Join(", ", needed.DefaultIfEmpty("none"))}");
            }

            (run.ParentId, run.RerunStage) = (parent.Id, stage);
            return run;
        }, cancellation);

    private static string Short(string text, string field) =>
        text.Length <= MaxTextLength && !text.Any(char.IsControl)
            ? text
            : throw new InputException(field, $"must be one line of at most {MaxTextLength} characters");

    private async Task<Run> StartAsync(IMessage request, string keyText, Func<Task<Run>> plan, CancellationToken cancellation)
    {
        // The prefix keeps callers' keys apart from the daily run's.
        var key = keyText.Length > 0
            ? new IdempotencyKey($"caller/{Short(keyText, "idempotency_key")}", ContentHash.Of(request.ToByteArray()))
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
