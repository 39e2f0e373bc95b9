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

    public override string Location => file;

    public override async Task<T> ReadAsync<T>(Func<DbConnection, Task<T>> query, CancellationToken cancellation)
    {
        try
        {
            return await base.ReadAsync(query, cancellation);
        }
        catch (SqliteException error) when (StoreFaultException.From(error, file) is { } fault)
        {
            Fault = fault;
            throw fault;
        }
    }

    public override Task ExcludeRunWritersAsync(DbConnection connection) => Task.CompletedTask;

    public override async Task CompactAsync(CancellationToken cancellation)
    {
        try
        {
            await base.ReadAsync(db => db.ExecuteAsync("VACUUM; PRAGMA wal_checkpoint(TRUNCATE)"), cancellation);
        }
        catch (SqliteException error) when (error.SqliteErrorCode is SQLitePCL.raw.SQLITE_BUSY or SQLitePCL.raw.SQLITE_FULL)
        {
            // The file keeps its size, and later runs fill the space that was freed.
        }
    }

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
