using System.Data.Common;
using System.Diagnostics;
using System.Net.Sockets;
using Dapper;

namespace Headroom.Coordinator.Store;

/// <summary>SQLite or PostgreSQL. Both take the same queries; the schema is brought up to date on first use.</summary>
internal abstract class Database : IDisposable
{
    // Whatever failed is tried again sooner than this, so a fault that lasts is reported without a break.
    private static readonly TimeSpan FailedWriteCountsFor = TimeSpan.FromSeconds(30);

    private readonly SemaphoreSlim migrating = new(1);
    private volatile FailedWrite? failedWrite;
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
    public virtual async Task<T> WriteAsync<T>(Func<DbConnection, Task<T>> statements, CancellationToken cancellation)
    {
        try
        {
            return await ReadAsync(connection => InTransactionAsync(connection, statements), cancellation);
        }
        catch (Exception error) when (AccountOfFailedWrite(error) is { } account)
        {
            failedWrite = new FailedWrite(account, Stopwatch.GetTimestamp());
            throw;
        }
    }

    /// <summary>A write that frees space, and so may use what is kept from the others.</summary>
    public virtual Task<T> RemoveAsync<T>(Func<DbConnection, Task<T>> statements, CancellationToken cancellation) =>
        WriteAsync(statements, cancellation);

    /// <returns>Why the store cannot be written, with the remedy. Null while it can.</returns>
    public virtual Task<string?> WriteProblemAsync(CancellationToken cancellation) =>
        Task.FromResult(failedWrite is { } failed && Stopwatch.GetElapsedTime(failed.Timestamp) < FailedWriteCountsFor ? failed.Account : null);

    /// <summary>Until the transaction ends, no other can write a run.</summary>
    public virtual Task ExcludeRunWritersAsync(DbConnection connection) => connection.ExecuteAsync("LOCK TABLE runs IN EXCLUSIVE MODE");

    /// <summary>Gives the space of removed rows back, where the database does not see to that itself.</summary>
    public virtual Task CompactAsync(CancellationToken cancellation)
    {
        failedWrite = null;
        return Task.CompletedTask;
    }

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

    /// <returns>Null unless the error shows that the store itself cannot be written.</returns>
    protected abstract string? AccountOfFailedWrite(Exception error);

    protected abstract Task<DbConnection> OpenAsync(CancellationToken cancellation);

    protected abstract Task ExcludeOtherMigratorsAsync(DbConnection connection);

    private static async Task<T> InTransactionAsync<T>(DbConnection connection, Func<DbConnection, Task<T>> statements)
    {
        await using var transaction = await connection.BeginTransactionAsync();
        var result = await statements(connection);
        await transaction.CommitAsync();
        return result;
    }

    private sealed record FailedWrite(string Account, long Timestamp);
}
