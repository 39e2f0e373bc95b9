using System.Data.Common;
using System.Net.Sockets;
using Dapper;

namespace Headroom.Coordinator.Store;

/// <summary>SQLite or PostgreSQL. Both take the same queries; the schema is brought up to date on first use.</summary>
internal abstract class Database : IDisposable
{
    private readonly SemaphoreSlim migrating = new(1);
    private volatile bool migrated;

    /// <summary>The start of its migrations' file names.</summary>
    public abstract string Dialect { get; }

    /// <summary>For messages.</summary>
    public virtual string Location => "the database";

    /// <summary>The latest fault that waiting will not mend, if there has been one.</summary>
    public Exception? Fault { get; protected set; }

    /// <summary>Whether the same work may succeed once the database is back.</summary>
    public static bool IsOutage(Exception error) => error is DbException or TimeoutException or IOException or SocketException;

    public virtual async Task<T> ReadAsync<T>(Func<DbConnection, Task<T>> query, CancellationToken cancellation)
    {
        await MigrateAsync(cancellation);
        await using var connection = await OpenAsync(cancellation);
        return await query(connection);
    }

    /// <summary>Runs the statements in one transaction.</summary>
    public virtual async Task<T> WriteAsync<T>(Func<DbConnection, Task<T>> statements, CancellationToken cancellation) =>
        await ReadAsync(connection => InTransactionAsync(connection, statements), cancellation);

    /// <summary>Until the transaction ends, no other can write a run.</summary>
    public virtual Task ExcludeRunWritersAsync(DbConnection connection) => connection.ExecuteAsync("LOCK TABLE runs IN EXCLUSIVE MODE");

    /// <summary>Gives the space of removed rows back, where the database does not see to that itself.</summary>
    public virtual Task CompactAsync(CancellationToken cancellation) => Task.CompletedTask;

    /// <exception cref="V1.InputException">A newer release wrote this store.</exception>
    private async Task MigrateAsync(CancellationToken cancellation)
    {
        if (migrated)
        {
            return;
        }

        await migrating.WaitAsync(cancellation);
        try
        {
            await using var connection = await OpenAsync(cancellation);
            await InTransactionAsync(connection, async _ =>
            {
                await ExcludeOtherMigratorsAsync(connection);
                return await Migrations.ApplyAsync(connection, Dialect);
            });
            migrated = true;
        }
        finally
        {
            migrating.Release();
        }
    }

    public virtual void Dispose() => migrating.Dispose();

    protected abstract Task<DbConnection> OpenAsync(CancellationToken cancellation);

    protected abstract Task ExcludeOtherMigratorsAsync(DbConnection connection);

    private static async Task<T> InTransactionAsync<T>(DbConnection connection, Func<DbConnection, Task<T>> statements)
    {
        await using var transaction = await connection.BeginTransactionAsync();
        var result = await statements(connection);
        await transaction.CommitAsync();
        return result;
    }
}
