using System.Data.Common;
using Dapper;
using Headroom.V1;

namespace Headroom.Coordinator.Store;

/// <summary>The numbered scripts in Store/Migrations. A released script never changes: a new one follows it, for each dialect.</summary>
internal static class Migrations
{
    public static IReadOnlyList<string> Of(string dialect) =>
        [.. typeof(Migrations).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith($"migrations/{dialect}-", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)];

    /// <returns>The schema's version.</returns>
    public static async Task<int> ApplyAsync(DbConnection connection, string dialect)
    {
        var scripts = Of(dialect);
        await connection.ExecuteAsync("CREATE TABLE IF NOT EXISTS schema_versions (version INTEGER PRIMARY KEY)");
        var version = await connection.ExecuteScalarAsync<int>("SELECT COALESCE(MAX(version), 0) FROM schema_versions");
        if (version > scripts.Count)
        {
            throw new InputException(
                "store", $"its schema is version {version}, and this release knows only {scripts.Count}; upgrade Headroom");
        }

        foreach (var script in scripts.Skip(version))
        {
            using var text = new StreamReader(typeof(Migrations).Assembly.GetManifestResourceStream(script)!);
            await connection.ExecuteAsync(await text.ReadToEndAsync());
            await connection.ExecuteAsync("INSERT INTO schema_versions VALUES (@version)", new { version = ++version });
            if (version == StandingBackfill.Version)
            {
                await StandingBackfill.ApplyAsync(connection);
            }
            else if (version == EntryBackfill.Version)
            {
                await EntryBackfill.ApplyAsync(connection);
            }
        }

        return version;
    }
}
