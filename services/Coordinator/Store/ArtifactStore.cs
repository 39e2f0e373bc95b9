using Dapper;
using Google.Protobuf;
using Headroom.Hosting;

namespace Headroom.Coordinator.Store;

/// <summary>Immutable content named by its hash, and which of it answers which request.</summary>
internal sealed class ArtifactStore(Database database, TimeProvider clock)
{
    public async Task<string> PutAsync(byte[] content, CancellationToken cancellation)
    {
        var id = ContentHash.Of(content);
        // Content under one hash differs only where the stored copy is damaged, which this mends.
        await database.WriteAsync(db => db.ExecuteAsync(
            """
            INSERT INTO artifacts (id, content, used_unix_ms) VALUES (@id, @content, @now)
            ON CONFLICT (id) DO UPDATE SET content = excluded.content, used_unix_ms = @now
            """,
            new { id, content, now = clock.GetUtcNow().ToUnixTimeMilliseconds() }), cancellation);
        return id;
    }

    public Task<byte[]?> FindAsync(string id, CancellationToken cancellation) =>
        database.ReadAsync(db => db.ExecuteScalarAsync<byte[]>("SELECT content FROM artifacts WHERE id = @id", new { id }), cancellation);

    /// <returns>Null for an empty id, which is how a run says that it has no such artifact.</returns>
    /// <exception cref="InvalidDataException">The store has lost or altered it.</exception>
    public async Task<T?> ReadAsync<T>(string id, MessageParser<T> parser, CancellationToken cancellation)
        where T : class, IMessage<T>
    {
        if (id.Length == 0)
        {
            return null;
        }

        return await FindAsync(id, cancellation) is { } content && ContentHash.Of(content) == id
            ? parser.ParseFrom(content)
            : throw new InvalidDataException(
                $"The artifact {id} in {database.Location} is missing or damaged; rerun the stage that made it, or restore a backup.");
    }

    /// <returns>What answered this very request before, if anything. It counts as used, so that pruning leaves it.</returns>
    public Task<StoredResult?> FindResultAsync(ResultKey key, CancellationToken cancellation) =>
        database.WriteAsync(async db =>
        {
            var result = await db.QuerySingleOrDefaultAsync<StoredResult>(
                """
                SELECT result_artifact AS Artifact, run_id AS RunId FROM stage_results
                WHERE stage = @Stage AND algorithm_version = @AlgorithmVersion AND request_artifact = @RequestArtifact
                """,
                key);
            var used = result is null ? 0 : await db.ExecuteAsync(
                "UPDATE artifacts SET used_unix_ms = @now WHERE id = @Artifact",
                new { result.Artifact, now = clock.GetUtcNow().ToUnixTimeMilliseconds() });
            return used > 0 ? result : null;
        }, cancellation);

    public Task RememberResultAsync(ResultKey key, StoredResult result, CancellationToken cancellation) =>
        database.WriteAsync(db => db.ExecuteAsync(
            """
            INSERT INTO stage_results (stage, algorithm_version, request_artifact, result_artifact, run_id)
            VALUES (@Stage, @AlgorithmVersion, @RequestArtifact, @Artifact, @RunId)
            ON CONFLICT (stage, algorithm_version, request_artifact) DO UPDATE SET result_artifact = @Artifact, run_id = @RunId
            """,
            new { key.Stage, key.AlgorithmVersion, key.RequestArtifact, result.Artifact, result.RunId }), cancellation);
}

internal sealed record ResultKey(string Stage, string AlgorithmVersion, string RequestArtifact);

/// <param name="RunId">The run that computed it, which may have been pruned since. Empty where that is not known.</param>
internal sealed record StoredResult(string Artifact, string RunId);
