using System.Data.Common;
using System.Security.Authentication;
using Dapper;
using Headroom.Hosting;
using Npgsql;

namespace Headroom.Coordinator.Store;

internal sealed class PostgresDatabase : Database
{
    private const long MigrationLock = 0x48_65_61_64_72_6F_6F_6D;

    // Well under PostgreSQL's default of 100 connections in all.
    private const int DefaultPoolSize = 16;

    // What a run needs from its start to its end.
    private const string MissingPrivileges = """
        SELECT privilege || ' on ' || name
        FROM (VALUES ('artifacts'), ('stage_results'), ('runs'), ('outbox')) AS tables (name),
             (VALUES ('SELECT'), ('INSERT'), ('UPDATE'), ('DELETE')) AS privileges (privilege)
        WHERE (privilege <> 'DELETE' OR name = 'outbox') AND NOT has_table_privilege(name, privilege)
        """;

    private readonly NpgsqlDataSource source;

    public PostgresDatabase(string connectionString)
    {
        try
        {
            var settings = new NpgsqlConnectionStringBuilder(connectionString);
            if (!settings.ShouldSerialize("Maximum Pool Size"))
            {
                settings.MaxPoolSize = DefaultPoolSize;
            }

            // Npgsql would look for Kerberos on every connection, and complain in an image that lacks it.
            if (!settings.ShouldSerialize("GSS Encryption Mode"))
            {
                settings.GssEncryptionMode = GssEncryptionMode.Disable;
            }

            source = NpgsqlDataSource.Create(settings);
        }
        catch (Exception error) when (error is ArgumentException or KeyNotFoundException or FormatException)
        {
            throw SettingsReader.Problem(
                "DATABASE", "must be a connection string, such as Host=db;Database=headroom;Username=headroom;Password=...");
        }
    }

    public override string Dialect => "postgres";

    /// <summary>Whether the server was reached and the settings or privileges are at fault, so that waiting cannot help.</summary>
    public static bool IsRefusal(Exception error) => error switch
    {
        PostgresException server => server.SqlState
            is PostgresErrorCodes.InvalidPassword
            or PostgresErrorCodes.InvalidAuthorizationSpecification
            or PostgresErrorCodes.InvalidCatalogName
            or PostgresErrorCodes.InvalidSchemaName
            or PostgresErrorCodes.InsufficientPrivilege,
        NpgsqlException { InnerException: AuthenticationException } => true,
        // Npgsql gives these two no code.
        NpgsqlException client => client.Message.StartsWith("No password has been provided", StringComparison.Ordinal)
            || client.Message.StartsWith("SSL connection requested", StringComparison.Ordinal),
        _ => false,
    };

    /// <summary>A user who may only read would otherwise start well, and fail at the first run.</summary>
    public async Task CheckPrivilegesAsync(CancellationToken cancellation)
    {
        var missing = (await ReadAsync(connection => connection.QueryAsync<string>(MissingPrivileges), cancellation)).ToList();
        if (missing.Count > 0)
        {
            throw SettingsReader.Problem("DATABASE", $"its user lacks the privilege {string.Join(", ", missing)}");
        }
    }

    public override async Task<string?> WriteProblemAsync(CancellationToken cancellation) =>
        await ReadAsync(db => db.ExecuteScalarAsync<string>("SHOW transaction_read_only"), cancellation) == "on"
            ? "The database cannot be written, as it is read-only."
            : await base.WriteProblemAsync(cancellation);

    public override void Dispose()
    {
        source.Dispose();
        base.Dispose();
    }

    // A file that is beyond its limit has no code of its own.
    protected override string? AccountOfFailedWrite(Exception error) =>
        error is PostgresException server
        && (server.SqlState is PostgresErrorCodes.DiskFull or PostgresErrorCodes.IoError
            || server.MessageText.StartsWith("could not extend", StringComparison.Ordinal))
            ? $"The database cannot be written: {server.MessageText}. Give it more space, or remove old runs with 'headroom prune'."
            : null;

    protected override async Task<DbConnection> OpenAsync(CancellationToken cancellation) => await source.OpenConnectionAsync(cancellation);

    protected override Task ExcludeOtherMigratorsAsync(DbConnection connection) =>
        connection.ExecuteAsync("SELECT pg_advisory_xact_lock(@MigrationLock)", new { MigrationLock });
}
