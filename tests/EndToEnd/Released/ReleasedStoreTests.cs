using System.Text.Json.Nodes;
using Google.Protobuf;
using Headroom.EndToEnd.Tests.Infra;
using Headroom.V1;

namespace Headroom.EndToEnd.Tests.Released;

[Trait("Speed", "Slow")]
public sealed class ReleasedStoreTests(PostgresServer postgres) : IClassFixture<PostgresServer>
{
    private static readonly PastRelease First = PastRelease.All[0];
    private static readonly string[] Dialects = ["sqlite", "postgres"];

    /// <summary>The first release had no operating day.</summary>
    public static IEnumerable<object[]> StoresWithDays =>
        from release in PastRelease.All.Skip(1) from dialect in Dialects select new object[] { release.Version, dialect };

    [Theory]
    [InlineData("sqlite")]
    [InlineData("postgres")]
    public async Task The_first_releases_runs_show_download_rerun_and_chain(string dialect)
    {
        await using var store = new ReleasedStore(First, dialect);
        await store.OpenAsync(postgres);

        var old = (await store.Runs.ListAsync(new ListRunsRequest())).Runs;
        Assert.Equal([RunState.Infeasible, RunState.Succeeded], old.Select(run => run.State));
        var published = old[1];
        Assert.Equal([published], (await store.Runs.ListAsync(new ListRunsRequest { PublishedOnly = true, Date = "2024-06-20" })).Runs);
        Assert.Contains(published.Id, await store.Http.GetStringAsync("/"));
        await Assert.AllAsync(old, store.AssertShownWholeAsync);

        await AssertRerunAsync(store, published);
        await AssertChainedAsync(store, published);
        await store.AssertShownWholeAsync(published);
    }

    /// <summary>tests/Released/record-stores says what the release did to the store.</summary>
    [Theory]
    [MemberData(nameof(StoresWithDays))]
    public async Task Operating_days_open_whole_and_can_be_worked_on(string version, string dialect)
    {
        await using var store = new ReleasedStore(PastRelease.Of(version), dialect);
        await store.OpenAsync(postgres);
        var old = RunPage.Parser.ParseJson(File.ReadAllText(Path.Combine(store.Records, "runs.json"))).Runs;
        var replan = old.Single(run => run.IsInForce && run.Spec.Replan is not null);
        var nextDay = old.Single(run => run.IsInForce && run.Spec.Replan is null);

        await AssertAnswersKeptAsync(store);
        await Assert.AllAsync(old, store.AssertShownWholeAsync);
        await AssertCaseFolderReadAsThenAsync(store, nextDay);
        await AssertOutageOutlivesReplanAsync(store, replan);
        await AssertPublishedAsync(store, old.Single(run => run.IsWhatIf));
    }

    // From Verification, the old schedule itself is checked again. From Commitment, the old planes and reserve are used.
    private static async Task AssertRerunAsync(ReleasedStore store, Run parent)
    {
        foreach (var stage in StageNames.All.Reverse())
        {
            var rerun = await store.PublishedAsync(store.Runs.RerunAsync(new RerunRequest { RunId = parent.Id, Stage = stage }));
            Assert.Equal(parent.Id, rerun.ParentId);
            Assert.InRange(rerun.Figures.Cost / parent.Figures.Cost, 0.95, 1.05);
        }
    }

    private static async Task AssertChainedAsync(ReleasedStore store, Run dayBefore)
    {
        var request = new SubmitRunRequest { CaseId = await store.UploadCaseFolderAsync(), Date = "2024-06-21", PreviousRunId = dayBefore.Id };

        var next = await store.Runs.ResultAsync((await store.PublishedAsync(store.Runs.SubmitAsync(request))).Id);

        // The evening peak started the peaker two hours before midnight; the case itself has it off.
        Assert.Equal(2, next.System.Generators.Single(unit => unit.Id == "Peaker").InitialH);
        Assert.Equal(3, next.System.Network.Branches.Count);
    }

    private static async Task AssertAnswersKeptAsync(ReleasedStore store)
    {
        var runs = JsonNode.Parse(File.ReadAllText(Path.Combine(store.Records, "runs.json")))["runs"].AsArray();
        foreach (var run in runs)
        {
            ReleasedDownloads.AssertKept(run, JsonNode.Parse(await store.Http.GetStringAsync($"/v1/runs/{run["id"]}")));
        }

        var days = Directory.GetFiles(store.Records, "day-*.json").Select(file => JsonNode.Parse(File.ReadAllText(file))).ToList();
        Assert.Equal(2, days.Count);
        foreach (var day in days)
        {
            ReleasedDownloads.AssertKept(day, JsonNode.Parse(await store.Http.GetStringAsync($"/v1/days/{day["date"]}")));
            Assert.Contains((string)day["inForce"]["id"], await store.Http.GetStringAsync($"/days/{day["date"]}"));
        }
    }

    private static async Task AssertCaseFolderReadAsThenAsync(ReleasedStore store, Run old)
    {
        var then = await store.Runs.ResultAsync(old.Id);
        var request = new SubmitRunRequest { CaseId = await store.UploadCaseFolderAsync(), Date = old.Spec.Date, PreviousRunId = old.Spec.PreviousRunId };

        var again = await store.PublishedAsync(store.Runs.SubmitAsync(request));

        var now = await store.Runs.ResultAsync(again.Id);
        ReleasedDownloads.AssertKept(Json(then.System), Json(now.System));
        ReleasedDownloads.AssertKept(Json(then.Day), Json(now.Day));
        Assert.InRange(again.Figures.Cost / old.Figures.Cost, 0.98, 1.02);
    }

    // Unit A, the cheapest, is out from 14:00 to 18:00 by an operator's word alone: the folder does not say so.
    private static async Task AssertOutageOutlivesReplanAsync(ReleasedStore store, Run inForce)
    {
        var replan = await store.PublishedAsync(store.Runs.ReplanAsync(new ReplanRequest { RunId = inForce.Id, From = "16:00" }));

        var rows = (await store.Http.GetStringAsync($"/v1/runs/{replan.Id}/files/schedule.csv")).Split('\n').Select(line => line.Split(','));
        var isOn = rows.Where(row => row is [_, "A", ..]).Select(row => row[2] == "1").ToList();
        Assert.Equal([true, false, false, false, false], isOn[13..18]);
        Assert.Contains(true, isOn[18..]);
        Assert.Equal(replan.Id, (await store.Runs.DayAsync(inForce.Spec.Date)).InForce.Id);
    }

    private static async Task AssertPublishedAsync(ReleasedStore store, Run whatIf)
    {
        await store.Runs.PublishAsync(new PublishRequest { RunId = whatIf.Id, Reason = "tried before the upgrade" });

        Assert.Equal(whatIf.Id, (await store.Runs.DayAsync(whatIf.Spec.Date)).InForce.Id);
    }

    private static JsonNode Json(IMessage message) => JsonNode.Parse(JsonFormatter.Default.Format(message));
}
