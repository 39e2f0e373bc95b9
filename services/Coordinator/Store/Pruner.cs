using System.Data.Common;
using Dapper;
using Headroom.V1;

namespace Headroom.Coordinator.Store;

/// <summary>Removes old runs and ranges, and the artifacts that only they needed. The days' change logs stay.</summary>
internal sealed class Pruner(Database database, CaseStore cases, TimeProvider clock)
{
    public const int MaxKeepDays = 36_500;

    private const int RunsAtOnceWhenFull = 64;

    // An upload or a stage's result is stored a moment before any run names it.
    private static readonly TimeSpan Grace = TimeSpan.FromHours(1);

    public async Task<PruneResult> PruneAsync(PruneRequest request, CancellationToken cancellation)
    {
        if (request is not { HasKeepDays: true, KeepDays: >= 0 and <= MaxKeepDays })
        {
            throw new InputException("keep_days", $"must be from 0 to {MaxKeepDays}");
        }

        var result = await PruneInStepsAsync(request, cancellation);
        if (!request.DryRun && result.RunsRemoved + result.ArtifactsRemoved > 0)
        {
            cases.Forget();
            await database.CompactAsync(cancellation);
        }

        return result;
    }

    // Removing takes space too. Where all at once does not fit, a few at a time do.
    private async Task<PruneResult> PruneInStepsAsync(PruneRequest request, CancellationToken cancellation)
    {
        var total = new PruneResult();
        var gone = new List<Run>();
        for (var atOnce = int.MaxValue; ;)
        {
            try
            {
                var (step, removed) = await database.RemoveAsync(db => PruneAsync(db, request, atOnce, gone), cancellation);
                gone.AddRange(removed);
                total.RunsRemoved += step.RunsRemoved;
                total.ArtifactsRemoved += step.ArtifactsRemoved;
                total.BytesRemoved += step.BytesRemoved;
                total.OldRunsKept = step.OldRunsKept;
                if (removed.Count < atOnce)
                {
                    return total;
                }
            }
            catch (StoreFaultException fault) when (fault.MayBeForLackOfRoom && atOnce > 1 && !request.DryRun)
            {
                atOnce = Math.Min(atOnce / 2, RunsAtOnceWhenFull);
            }
        }
    }

    /// <param name="gone">The runs that earlier steps have removed.</param>
    private async Task<(PruneResult Result, List<Run> Removed)> PruneAsync(DbConnection db, PruneRequest request, int atOnce, List<Run> gone)
    {
        await database.ExcludeRunWritersAsync(db);
        var now = clock.GetUtcNow();
        var cutoff = now.AddDays(-request.KeepDays);
        var newestFirst = (await db.QueryAsync<(string Id, byte[] Body)>("SELECT id, body FROM runs ORDER BY number DESC"))
            .Select(row => RunStore.Parse(row.Id, row.Body))
            .ToList();
        var runs = newestFirst.ToDictionary(run => run.Id);
        var old = runs.Values.Where(run => run.IsFinished && LastChange(run) <= cutoff).Select(run => run.Id).ToHashSet();
        var rangesByIsOld = (await RangeStore.QueryAsync(db, "")).Select(row => row.Range)
            .ToLookup(range => range.State != RangeState.Running && range.Changed.ToDateTimeOffset() <= cutoff);
        var ofRanges = rangesByIsOld[false].SelectMany(range => range.Runs()).ToHashSet();
        var kept = WithAllTheyNeed(runs.Values.Where(run => run.IsInForce || !old.Contains(run.Id) || ofRanges.Contains(run.Id)), runs);

        // A run goes before those that it builds on.
        var removed = newestFirst.Where(run => !kept.Contains(run.Id)).Take(atOnce).ToList();

        var needed = newestFirst.ExceptBy(removed.Select(run => run.Id), run => run.Id).SelectMany(run => run.Artifacts())
            .Concat(await DayStore.CasesInUseAsync(db))
            .Concat(rangesByIsOld[false].Select(range => range.Spec.CaseId))
            .ToHashSet();
        var users = removed.Concat(gone)
            .SelectMany(run => run.Artifacts().Select(id => (id, run)))
            .ToLookup(use => use.id, use => LastChange(use.run));
        var unusedSince = cutoff < now - Grace ? cutoff : now - Grace;
        var artifacts = await db.QueryAsync<(string Id, long UsedUnixMs, long Bytes)>(
            "SELECT id, used_unix_ms, length(content) FROM artifacts");
        var spare = artifacts
            .Where(artifact => !needed.Contains(artifact.Id))
            .Where(artifact => artifact.UsedUnixMs <= users[artifact.Id].Append(unusedSince).Max().ToUnixTimeMilliseconds())
            .ToList();
        if (!request.DryRun)
        {
            await db.ExecuteAsync("DELETE FROM ranges WHERE id = @Id AND revision = @Revision", rangesByIsOld[true].Select(range => new { range.Id, range.Revision }));
            await db.ExecuteAsync("DELETE FROM runs WHERE id = @Id", removed.Select(run => new { run.Id }));
            await RemoveAsync(db, spare);
        }

        var result = new PruneResult
        {
            RunsRemoved = removed.Count,
            OldRunsKept = old.Count - removed.Count,
            ArtifactsRemoved = spare.Count,
            BytesRemoved = spare.Sum(artifact => artifact.Bytes),
        };
        return (result, removed);
    }

    // One that a worker has reused meanwhile has a later time, and stays.
    private static Task<int> RemoveAsync(DbConnection db, List<(string Id, long UsedUnixMs, long Bytes)> artifacts) =>
        db.ExecuteAsync(
            "DELETE FROM stage_results WHERE result_artifact = @Id; DELETE FROM artifacts WHERE id = @Id AND used_unix_ms = @UsedUnixMs",
            artifacts.Select(artifact => new { artifact.Id, artifact.UsedUnixMs }));

    // A schedule that has just been replaced must still be there to put back.
    private static DateTimeOffset LastChange(Run run) =>
        new[] { run.Finished, run.Standing?.Since ?? run.Finished }.Max()!.ToDateTimeOffset();

    private static HashSet<string> WithAllTheyNeed(IEnumerable<Run> roots, Dictionary<string, Run> runs)
    {
        var kept = new HashSet<string>();
        var waiting = new Stack<string>(roots.Select(run => run.Id));
        while (waiting.TryPop(out var id))
        {
            if (runs.TryGetValue(id, out var run) && kept.Add(id))
            {
                run.Runs().ToList().ForEach(waiting.Push);
            }
        }

        return kept;
    }
}
