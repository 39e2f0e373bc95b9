using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Headroom.Coordinator.Tests.Support;

/// <summary>An empty store of either dialect.</summary>
internal sealed class TestStore : IAsyncDisposable
{
    private readonly TempFolder folder = new();
    private Deployment server;

    /// <summary>As <see cref="TestPipeline"/> takes it.</summary>
    public string Address { get; private set; }

    public static async Task<TestStore> CreateAsync(string dialect)
    {
        if (dialect == "postgres")
        {
            Deployment.IsNeeded();
        }

        var store = new TestStore { server = dialect == "postgres" ? new Deployment([]) : null };
        await (store.server?.RunAsync("start", "database") ?? Task.CompletedTask);
        store.Address = store.server is null ? store.folder.Path : (await store.server.WorkerSettingsAsync())["HEADROOM_DATABASE"];
        return store;
    }

    public DbConnection Connect() =>
        server is null
            ? new SqliteConnection($"Data Source={folder["headroom.db"]};Pooling=false")
            : new NpgsqlConnection($"{Address};Pooling=false");

    public async ValueTask DisposeAsync()
    {
        await (server?.DisposeAsync() ?? ValueTask.CompletedTask);
        folder.Dispose();
    }
}
