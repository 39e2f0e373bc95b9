using System.Data.Common;
using Dapper;
using Headroom.Coordinator.Store;
using Headroom.Coordinator.Tests.Support;
using Headroom.V1;
using Npgsql;

namespace Headroom.Coordinator.Tests;

public class UnwritableStoreTests
{
    [Fact]
    public async Task PostgreSQL_is_reported_while_it_is_read_only_and_after_a_write_has_found_it_full()
    {
        await using var store = await TestStore.CreateAsync("postgres");
        using var database = new PostgresDatabase($"{store.Address};Pooling=false");
        Assert.Null(await database.WriteProblemAsync(default));
        await using var admin = store.Connect();
        await admin.OpenAsync();

        await admin.ExecuteAsync("ALTER ROLE CURRENT_USER SET default_transaction_read_only = on");
        Assert.Contains("read-only", await database.WriteProblemAsync(default));

        await admin.ExecuteAsync("ALTER ROLE CURRENT_USER RESET default_transaction_read_only");
        await FailAsync(PostgresErrorCodes.UniqueViolation);
        Assert.Null(await database.WriteProblemAsync(default));

        await FailAsync(PostgresErrorCodes.DiskFull);
        Assert.Contains("cannot be written", await database.WriteProblemAsync(default));

        Task FailAsync(string code) => Assert.ThrowsAsync<PostgresException>(
            () => database.WriteAsync(db => db.ExecuteAsync($"DO $$ BEGIN RAISE SQLSTATE '{code}'; END $$"), default));
    }

    [Fact]
    public async Task Where_there_is_no_room_to_prune_all_at_once_the_same_is_pruned_in_steps()
    {
        using var store = new TempFolder();
        await using var pipeline = await TestPipeline.StartAsync(store.Path, new ScriptedStages());
        for (var number = 0; number < 7; number++)
        {
            await pipeline.RunAsync(source: new Case(TestPipeline.NewCase()) { Name = $"case {number / 3}" });
        }

        var allAtOnce = await pipeline.Runs.PruneAsync(new() { KeepDays = 0, DryRun = true });
        using var cramped = new RoomToRemoveTwoRuns(pipeline.Get<Database>());

        var inSteps = await new Pruner(cramped, pipeline.Get<CaseStore>(), TimeProvider.System).PruneAsync(new() { KeepDays = 0 }, default);

        Assert.Equal((7, allAtOnce), (inSteps.RunsRemoved, inSteps));
        Assert.Empty((await pipeline.Runs.ListAsync(new())).Runs);
    }

    private sealed class RoomToRemoveTwoRuns(Database real) : Database
    {
        private const string CountRuns = "SELECT COUNT(*) FROM runs";

        public override string Dialect => real.Dialect;

        public override Task<T> WriteAsync<T>(Func<DbConnection, Task<T>> statements, CancellationToken cancellation) =>
            real.WriteAsync(async db =>
            {
                var before = await db.ExecuteScalarAsync<int>(CountRuns);
                var result = await statements(db);
                var removed = before - await db.ExecuteScalarAsync<int>(CountRuns);
                return removed > 2 ? throw new StoreFaultException("full", SQLitePCL.raw.SQLITE_FULL) : result;
            }, cancellation);

        public override Task ExcludeRunWritersAsync(DbConnection connection) => real.ExcludeRunWritersAsync(connection);

        protected override string AccountOfFailedWrite(Exception error) => null;

        protected override Task<DbConnection> OpenAsync(CancellationToken cancellation) => throw new NotSupportedException();

        protected override Task ExcludeOtherMigratorsAsync(DbConnection connection) => throw new NotSupportedException();
    }
}
