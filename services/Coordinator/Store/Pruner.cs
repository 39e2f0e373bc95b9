using System.Data.Common;
using Dapper;
using Headroom.V1;

namespace Headroom.Coordinator.Store;

/// <summary>Removes old runs, and the artifacts that only they needed. The days' change logs stay.</summary>
internal sealed class Pruner(Database database, CaseStore cases, TimeProvider clock)
{
    public const int MaxKeepDays = 36_500;

    // An upload or a stage's result is stored a moment before any run names it.
    private static readonly TimeSpan Grace = TimeSpan.FromHours(1);

    public async Task<PruneResult> PruneAsync(PruneRequest request, CancellationToken cancellation)
    {
        if (request is not { HasKeepDays: true, KeepDays: >= 0 and <= MaxKeepDays })
        {
            throw new InputException("keep_days", $"must be from 0 to {MaxKeepDays}");
        }

        var result = await database.WriteAsync(db => PruneAsync(db, request), cancellation);
        if (!request.DryRun && result.RunsRemoved + result.ArtifactsRemoved > 0)
        {
            cases.Forget();
            await database.CompactAsync(cancellation);
        }

        return result;
    }

    private async Task<PruneResult> PruneAsync(DbConnection db, PruneRequest request)
    {
        await database.ExcludeRunWritersAsync(db);
        var now = clock.GetUtcNow();
        var cutoff = now.AddDays(-request.KeepDays);
        var runs = (await db.QueryAsync<(string Id, byte[] Body)>("SELECT id, body FROM runs"))
            .ToDictionary(row => row.Id, row => RunStore.Parse(row.Id, row.Body));
        var old = runs.Values.Where(run => run.IsFinished && LastChange(run) <= cutoff).Select(run => run.Id).ToHashSet();
        var kept = WithAllTheyNeed(runs.Values.Where(run => run.IsInForce || !old.Contains(run.Id)), runs);
        var removed = runs.Values.Where(run => !kept.Contains(run.Id)).ToList();

        var days = await db.QueryAsync<(string CaseId, string FolderCaseId)>("SELECT case_id, folder_case_id FROM days");
        var needed = kept.SelectMany(id => runs[id].Artifacts())
            .Concat(days.SelectMany(day => new[] { day.CaseId, day.FolderCaseId }))
            .ToHashSet();
        var users = removed.SelectMany(run => run.Artifacts().Select(id => (id, run))).ToLookup(use => use.id, use => LastChange(use.run));
        var unusedSince = cutoff < now - Grace ? cutoff : now - Grace;
        var artifacts = await db.QueryAsync<(string Id, long UsedUnixMs, long Bytes)>(
            "SELECT id, used_unix_ms, length(content) FROM artifacts");
        var spare = artifacts
            .Where(artifact => !needed.Contains(artifact.Id))
            .Where(artifact => artifact.UsedUnixMs <= users[artifact.Id].Append(unusedSince).Max().ToUnixTimeMilliseconds())
            .ToList();
        if (!request.DryRun)
        {
            await db.ExecuteAsync("DELETE FROM runs WHERE id = @Id", removed.Select(run => new { run.Id }));
            await RemoveAsync(db, spare);
        }

        return new PruneResult
        {
            RunsRemoved = removed.Count,
            OldRunsKept = old.Count - removed.Count,
            ArtifactsRemoved = spare.Count,
            BytesRemoved = spare.Sum(artifact => artifact.Bytes),
        };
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
