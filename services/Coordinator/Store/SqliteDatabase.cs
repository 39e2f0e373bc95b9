using System.Data.Common;
using Dapper;
using Microsoft.Data.Sqlite;

namespace Headroom.Coordinator.Store;

/// <summary>One file, which several processes may share.</summary>
internal sealed class SqliteDatabase(string file) : Database
{
    private readonly string connectionString = new SqliteConnectionStringBuilder { DataSource = file, DefaultTimeout = 60 }.ToString();

    // SQLite has one writer, and the others poll for their turn. Within a process, queueing is quicker.
    private readonly SemaphoreSlim writing = new(1);
    private volatile bool journalChosen;

    public override string Dialect => "sqlite";

    public override async Task<T> WriteAsync<T>(Func<DbConnection, Task<T>> statements, CancellationToken cancellation)
    {
        await writing.WaitAsync(cancellation);
        try
        {
            return await base.WriteAsync(statements, cancellation);
        }
        finally
        {
            writing.Release();
        }
    }

    public override void Dispose()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
        writing.Dispose();
        base.Dispose();
    }

    protected override async Task<DbConnection> OpenAsync(CancellationToken cancellation)
    {
        var connection = new SqliteConnection(connectionString);
        await connection.OpenAsync(cancellation);
        if (!journalChosen)
        {
            await connection.ExecuteAsync("PRAGMA journal_mode = WAL");
            journalChosen = true;
        }

        return connection;
    }

    // Every transaction already takes the file's write lock as it begins.
    protected override Task ExcludeOtherMigratorsAsync(DbConnection connection) => Task.CompletedTask;
}
