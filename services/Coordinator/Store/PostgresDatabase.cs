using System.Data.Common;
using Dapper;
using Headroom.Hosting;
using Npgsql;

namespace Headroom.Coordinator.Store;

internal sealed class PostgresDatabase : Database
{
    private const long MigrationLock = 0x48_65_61_64_72_6F_6F_6D;

    // Well under PostgreSQL's default of 100 connections in all.
    private const int DefaultPoolSize = 16;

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

    public override void Dispose()
    {
        source.Dispose();
        base.Dispose();
    }

    protected override async Task<DbConnection> OpenAsync(CancellationToken cancellation) => await source.OpenConnectionAsync(cancellation);

    protected override Task ExcludeOtherMigratorsAsync(DbConnection connection) =>
        connection.ExecuteAsync("SELECT pg_advisory_xact_lock(@MigrationLock)", new { MigrationLock });
}
