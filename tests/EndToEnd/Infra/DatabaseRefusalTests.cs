using Headroom.Coordinator.Store;
using Npgsql;

namespace Headroom.EndToEnd.Tests.Infra;

[Trait("Speed", "Slow")]
public sealed class DatabaseRefusalTests(PostgresServer postgres) : IClassFixture<PostgresServer>, IDisposable
{
    private const string WrongPassword = "not-the-password";

    private readonly ClosedPort broker = new();

    public void Dispose() => broker.Dispose();

    [Theory]
    [InlineData("Password", WrongPassword, "password authentication failed")]
    [InlineData("Password", "", "No password")]
    [InlineData("Database", "absent", "\"absent\" does not exist")]
    [InlineData("SSL Mode", "Require", "SSL")]
    public async Task A_wrong_setting_stops_the_coordinator(string key, string value, string cause)
    {
        var settings = await postgres.NewDatabaseAsync();
        settings[key] = value;

        using var coordinator = Start(settings);

        await AssertRefusedAsync(coordinator, cause);
    }

    [Fact]
    public async Task So_does_a_user_who_may_not_create_the_tables()
    {
        var owner = await postgres.NewDatabaseAsync();

        using var coordinator = Start(await NewUserAsync(owner, "newcomer", grants: "REVOKE CREATE ON SCHEMA public FROM PUBLIC"));

        await AssertRefusedAsync(coordinator, "permission denied for schema public");
    }

    [Fact]
    public async Task So_does_a_user_who_may_only_read_them()
    {
        var owner = await postgres.NewDatabaseAsync();
        using (var database = new PostgresDatabase(owner.ConnectionString))
        {
            await database.CheckPrivilegesAsync(default);
        }

        using var coordinator = Start(await NewUserAsync(
            owner, "reader", grants: "GRANT CREATE ON SCHEMA public TO reader; GRANT SELECT ON ALL TABLES IN SCHEMA public TO reader"));

        await AssertRefusedAsync(coordinator, "INSERT on runs");
    }

    [Fact]
    public async Task A_database_that_is_down_is_waited_for_until_it_refuses()
    {
        var settings = await postgres.NewDatabaseAsync();
        settings.Password = WrongPassword;
        await postgres.Stack.RunAsync("stop", "database");

        using var coordinator = Start(settings);
        await Eventually.TrueAsync(() => coordinator.HasExited || coordinator.Errors.Contains("Listening on"));
        Assert.False(coordinator.HasExited, coordinator.Errors);
        await postgres.Stack.RunAsync("start", "database");

        await AssertRefusedAsync(coordinator, "password authentication failed");
    }

    private static async Task<NpgsqlConnectionStringBuilder> NewUserAsync(NpgsqlConnectionStringBuilder owner, string name, string grants)
    {
        await PostgresServer.ExecuteAsync(owner, $"CREATE USER {name} PASSWORD '{owner.Password}'; {grants}");
        return new NpgsqlConnectionStringBuilder(owner.ConnectionString) { Username = name };
    }

    private static async Task AssertRefusedAsync(ChildProcess coordinator, string cause)
    {
        await coordinator.ExitsAsync(2);
        Assert.Matches($"(?m)^error: HEADROOM_DATABASE: .*{cause}", coordinator.Errors);
        Assert.DoesNotContain(WrongPassword, coordinator.Errors);
    }

    private ChildProcess Start(NpgsqlConnectionStringBuilder database) => ChildProcess.Dotnet(
        "Headroom.Coordinator",
        [],
        [new("HEADROOM_DATABASE", database.ConnectionString), new("HEADROOM_BROKER", $"amqp://{broker.Address}"), new("HEADROOM_PORT", "0")]);
}
