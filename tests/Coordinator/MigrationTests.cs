using Dapper;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Store;
using Headroom.Coordinator.Tests.Support;
using Headroom.Hosting;
using Headroom.V1;

namespace Headroom.Coordinator.Tests;

public class MigrationTests
{
    [Theory]
    [InlineData("sqlite")]
    [InlineData("postgres")]
    public async Task The_daily_runs_of_a_schema_1_store_get_the_standing_that_they_had(string dialect)
    {
        await using var store = await TestStore.CreateAsync(dialect);
        var content = new CaseContent { Case = TestPipeline.NewCase() }.ToByteArray();
        var caseId = ContentHash.Of(content);
        Run[] old =
        [
            Old("first", RunState.Succeeded), Old("second", RunState.Succeeded, parent: "first"),
            Old("impossible", RunState.Infeasible, parent: "second"),
            Old("trial", RunState.Succeeded, daily: false), Old("running", RunState.Running, date: "2024-06-21"),
        ];
        await using (var db = store.Connect())
        {
            using var script = new StreamReader(typeof(Migrations).Assembly.GetManifestResourceStream(Migrations.Of(dialect)[0]));
            await db.ExecuteAsync(await script.ReadToEndAsync());
            await db.ExecuteAsync("CREATE TABLE schema_versions (version INTEGER PRIMARY KEY); INSERT INTO schema_versions VALUES (1)");
            await db.ExecuteAsync("INSERT INTO artifacts VALUES (@caseId, @content)", new { caseId, content });
            await db.ExecuteAsync(
                """
                INSERT INTO runs (id, request_hash, owner, day, daily, finished, published, revision, body)
                VALUES (@Id, '', '', @Date, @Daily, @IsFinished, @Published, 1, @body)
                """,
                old.Select(run => new { run.Id, run.Spec.Date, run.Daily, run.IsFinished, run.Published, body = run.ToByteArray() }));
        }

        await using var pipeline = await TestPipeline.StartAsync(store.Address, new ScriptedStages(), serving: true);

        Assert.True((await pipeline.EndOfAsync(old[^1])).IsInForce);

        // The run that was under way has not started from the day before.
        Assert.Equal(
            ["in force, being checked", null, "not in force", "in force", "replaced"],
            (await pipeline.Runs.ListAsync(new())).Runs.Select(run => run.Standing?.Words()));
        var day = await pipeline.Runs.DayAsync(TinyCase.Date);
        Assert.Equal(("second", caseId), (day.InForce.Id, day.CaseId));
        Assert.Equal([("first", ""), ("second", "first")], day.Changes.Select(change => (change.RunId, change.ReplacedRunId)));
        Assert.Equal("second", Assert.Single((await pipeline.Runs.ListAsync(new() { ParentId = "first" })).Runs).Id);
        var mended = await pipeline.Runs.RerunAsync(new() { RunId = "impossible", Stage = StageNames.Forecast });
        Assert.True((await pipeline.EndOfAsync(mended)).IsInForce);

        Run Old(string id, RunState state, string parent = "", bool daily = true, string date = TinyCase.Date) => new()
        {
            Id = id,
            State = state,
            Spec = new() { CaseId = caseId, Date = date, Target = StageNames.Verification, Settings = new() { Commitment = new() } },
            TimeZone = "Europe/Brussels",
            Created = new Timestamp(),
            Finished = state == RunState.Running ? null : new Timestamp(),
            Published = state == RunState.Succeeded,
            ParentId = parent,
            Daily = daily,
            Revision = 1,
            Stages =
            {
                StageNames.All.Select(stage => new StageRun
                {
                    Stage = stage,
                    State = state != RunState.Running ? StageState.Skipped
                        : stage == StageNames.Forecast ? StageState.Queued
                        : StageState.Waiting,
                    Touched = new Timestamp(),
                }),
            },
        };
    }
}
