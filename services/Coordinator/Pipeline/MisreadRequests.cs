using Headroom.Coordinator.Requests;
using Headroom.Coordinator.Workers;
using Headroom.V1;

namespace Headroom.Coordinator.Pipeline;

/// <summary>Finds results that an earlier coordinator took from a worker that had ignored a part of its request.</summary>
internal sealed class MisreadRequests(RunData data)
{
    /// <returns>A sentence that says what was ignored. Null for a stage that has no result, or a sound one.</returns>
    public async Task<string?> FindAsync(Run run, StageRun stage, CancellationToken cancellation)
    {
        if (stage.State != StageState.Done || PastReleases.VocabularyOf(stage.Release(), stage.Stage) is not { } known)
        {
            return null;
        }

        var request = await data.RequestAsync(run, stage.Stage, cancellation);
        var unknown = known.UnknownAmong(TermsInUse.Of(request, StageRequests.TypeOf(stage.Stage)));
        return unknown.Count == 0
            ? null
            : $"The {stage.Stage} worker ignored a part of its request: {WorkerKnowledge.Predates(stage.Release(), unknown)}.";
    }

    /// <returns>The same for the first such stage of the run.</returns>
    public async Task<string?> FindAsync(Run run, CancellationToken cancellation)
    {
        foreach (var stage in run.Stages)
        {
            if (await FindAsync(run, stage, cancellation) is { } finding)
            {
                return finding;
            }
        }

        return null;
    }
}
