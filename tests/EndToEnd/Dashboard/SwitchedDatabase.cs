using System.Data.Common;
using System.Net.Sockets;
using Headroom.Coordinator.Store;

namespace Headroom.EndToEnd.Tests.Dashboard;

/// <summary>A store that a test can put out of reach, as a database server that has stopped is.</summary>
internal sealed class SwitchedDatabase(Database real) : Database
{
    public bool IsDown { get; set; }

    public override string Dialect => real.Dialect;

    private Database Reached => IsDown ? throw new SocketException((int)SocketError.ConnectionRefused) : real;

    public override Task<T> ReadAsync<T>(Func<DbConnection, Task<T>> query, CancellationToken cancellation) => Reached.ReadAsync(query, cancellation);

    public override Task<T> WriteAsync<T>(Func<DbConnection, Task<T>> statements, CancellationToken cancellation) =>
        Reached.WriteAsync(statements, cancellation);

    public override Task ExcludeRunWritersAsync(DbConnection connection) => real.ExcludeRunWritersAsync(connection);

    public override void Dispose()
    {
        real.Dispose();
        base.Dispose();
    }

    protected override string AccountOfFailedWrite(Exception error) => null;

    protected override Task<DbConnection> OpenAsync(CancellationToken cancellation) => throw new NotSupportedException();

    protected override Task ExcludeOtherMigratorsAsync(DbConnection connection) => throw new NotSupportedException();
}
