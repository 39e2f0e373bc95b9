using System.Data.Common;
using Dapper;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace Headroom.Coordinator.Store;

/// <summary>One file, which several processes may share.</summary>
internal sealed class SqliteDatabase(string file) : Database
{
    // About what a run's records take.
    private const long LeastRoomBytes = 64 * 1024;
    private const long MostPages = uint.MaxValue - 1;

    // A short log still fits into the file when space runs out.
    private const int LogPages = 64;

    private readonly string connectionString = new SqliteConnectionStringBuilder { DataSource = file, DefaultTimeout = 60 }.ToString();
    private readonly StoreRoom room = new(file);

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

    public override Task<T> WriteAsync<T>(Func<DbConnection, Task<T>> statements, CancellationToken cancellation) =>
        WriteInTurnAsync(async db =>
        {
            var size = await MeasureAsync(db);
            await LimitAsync(db, size.LargestPages);
            return size.ExceedsFileLimit ? throw new SqliteException("The file is beyond its limit.", SQLITE_FULL) : await statements(db);
        }, cancellation);

    public override Task<T> RemoveAsync<T>(Func<DbConnection, Task<T>> statements, CancellationToken cancellation)
    {
        room.AdjustSetAside();
        return WriteInTurnAsync(async db =>
        {
            await LimitAsync(db, MostPages);
            return await statements(db);
        }, cancellation);
    }

    public override async Task CompactAsync(CancellationToken cancellation)
    {
        // Where this fails the file keeps its size, and later runs fill the space that was freed.
        await TryAsync("PRAGMA wal_checkpoint(TRUNCATE)", cancellation);
        await TryAsync("VACUUM", cancellation);
        await TryAsync("PRAGMA wal_checkpoint(TRUNCATE)", cancellation);
        room.ForgetShortage();
        room.AdjustSetAside();
        await base.CompactAsync(cancellation);
    }

    public override async Task<string?> WriteProblemAsync(CancellationToken cancellation) =>
        (await ReadAsync(MeasureAsync, cancellation)).RoomBytes < room.ShortageBytes + LeastRoomBytes
            ? StoreFaultException.FullMessage(file)
            : await base.WriteProblemAsync(cancellation);

    public override void Dispose()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
        writing.Dispose();
        base.Dispose();
    }

    protected override string? AccountOfFailedWrite(Exception error) => error is StoreFaultException { IsFull: false } ? error.Message : null;

    protected override async Task<DbConnection> OpenAsync(CancellationToken cancellation)
    {
        var connection = new SqliteConnection(connectionString);
        await connection.OpenAsync(cancellation);
        if (!journalChosen)
        {
            room.AdjustSetAside();
            await connection.ExecuteAsync("PRAGMA journal_mode = WAL");
            journalChosen = true;
        }

        return connection;
    }

    // Every transaction already takes the file's write lock as it begins.
    protected override Task ExcludeOtherMigratorsAsync(DbConnection connection) => Task.CompletedTask;

    private static Task<int> LimitAsync(DbConnection db, long pages) =>
        db.ExecuteAsync($"PRAGMA max_page_count = {Math.Clamp(pages, 1, MostPages)}; PRAGMA wal_autocheckpoint = {LogPages}");

    private async Task<T> WriteInTurnAsync<T>(Func<DbConnection, Task<T>> statements, CancellationToken cancellation)
    {
        await writing.WaitAsync(cancellation);
        try
        {
            return await base.WriteAsync(statements, cancellation);
        }
        catch (StoreFaultException fault) when (fault.MayBeForLackOfRoom)
        {
            // An emptied log gives the next write all the room that there is.
            await TryAsync("PRAGMA wal_checkpoint(PASSIVE)", cancellation);
            if (fault.IsFull)
            {
                room.NoteShortage((await ReadAsync(MeasureAsync, cancellation)).RoomBytes);
            }

            throw;
        }
        finally
        {
            writing.Release();
        }
    }

    private async Task<Size> MeasureAsync(DbConnection db)
    {
        var (pageBytes, pages, freePages) = await db.QuerySingleAsync<(long, long, long)>(
            "SELECT * FROM pragma_page_size, pragma_page_count, pragma_freelist_count");
        var largestPages = room.LargestFileBytes / pageBytes;
        var exceedsFileLimit = pages * pageBytes > StoreRoom.FileLimitBytes;
        var roomPages = exceedsFileLimit ? 0 : Math.Max(largestPages - pages, 0) + freePages;
        return new Size(largestPages, roomPages * pageBytes, exceedsFileLimit);
    }

    private async Task TryAsync(string statement, CancellationToken cancellation)
    {
        try
        {
            await base.ReadAsync(db => db.ExecuteAsync(statement), cancellation);
        }
        catch (SqliteException error) when (error.SqliteErrorCode is SQLITE_BUSY or SQLITE_FULL or SQLITE_IOERR)
        {
        }
    }

    private sealed record Size(long LargestPages, long RoomBytes, bool ExceedsFileLimit);
}
