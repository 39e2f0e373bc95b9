using Npgsql;

namespace Headroom.EndToEnd.Tests.Infra;

/// <summary>A real PostgreSQL without the rest of the stack, started on first use.</summary>
public sealed class PostgresServer : IAsyncDisposable
{
    public Deployment Stack { get; } = new([]);

    /// <returns>The settings of a new database's owner, who is a superuser.</returns>
    public async Task<NpgsqlConnectionStringBuilder> NewDatabaseAsync()
    {
        Deployment.IsNeeded();
        await Stack.RunAsync("start", "database");
        var owner = new NpgsqlConnectionStringBuilder((await Stack.WorkerSettingsAsync())["HEADROOM_DATABASE"]) { Pooling = false };
        var name = $"store_{Guid.NewGuid():N}";
        await ExecuteAsync(owner, $"CREATE DATABASE {name}");
        owner.Database = name;
        return owner;
    }

    public static async Task ExecuteAsync(NpgsqlConnectionStringBuilder user, string statements)
    {
        await using var source = NpgsqlDataSource.Create(user);
        await using var command = source.CreateCommand(statements);
        await command.ExecuteNonQueryAsync();
    }

    public async ValueTask DisposeAsync()
    {
        if (Deployment.IsPossible)
        {
            await Stack.DisposeAsync();
        }
    }
}
