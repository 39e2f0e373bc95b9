using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace Headroom.Coordinator.Store;

/// <summary>A fault of the store's file that waiting will not mend. The message has the path and the remedy.</summary>
internal sealed class StoreFaultException(string message, int code) : SqliteException(message, code)
{
    private const string Full =
        "cannot be written, as it has no room to grow. Remove old runs with 'headroom prune', or give it more space";

    public bool IsFull => SqliteErrorCode == SQLITE_FULL;

    /// <summary>A quota or a limit on a file's size shows as an I/O error.</summary>
    public bool MayBeForLackOfRoom => SqliteErrorCode is SQLITE_FULL or SQLITE_IOERR;

    public static string FullMessage(string file) => $"{file} {Full}.";

    /// <returns>Null for any other error.</returns>
    public static StoreFaultException? From(SqliteException error, string file)
    {
        var account = error.SqliteErrorCode switch
        {
            SQLITE_CORRUPT or SQLITE_NOTADB => "is damaged, or is not a Headroom store. Restore it from a backup, "
                + "or move its folder aside to start an empty store; result folders are not affected",
            SQLITE_FULL => Full,
            SQLITE_IOERR => "cannot be read or written. Check the disk and its free space, or name another folder with --store",
            SQLITE_READONLY or SQLITE_CANTOPEN or SQLITE_PERM =>
                "cannot be written. Give this user the right to write to it and its folder, or name another folder with --store",
            _ => null,
        };
        return account is null ? null : new StoreFaultException($"{file} {account}.", error.SqliteErrorCode);
    }
}
