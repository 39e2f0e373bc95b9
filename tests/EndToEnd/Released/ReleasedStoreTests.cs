using System.IO.Compression;
using Headroom.Cli.Runs;
using Headroom.Coordinator;
using Headroom.Coordinator.Runs;
using Headroom.EndToEnd.Tests.Infra;
using Headroom.Grid.Cases;
using Headroom.Hosting.Web;
using Headroom.V1;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.EndToEnd.Tests.Released;

/// <summary>Each store holds a published and an infeasible run of the released case folder.</summary>
public sealed class ReleasedStoreTests(PostgresServer postgres) : IClassFixture<PostgresServer>, IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("sqlite")]
    [InlineData("postgres")]
    public async Task Old_runs_show_download_rerun_and_chain(string dialect)
    {
        var builder = ServiceHost.CreateBuilder("serve", 0, [new("PORT", "0"), new("LOG_LEVEL", "error")]);
        await AddCopyOfStoreAsync(builder.Services, dialect);
        builder.Services.AddEmbeddedStages();
        await using var app = builder.BuildCoordinator();
        using var http = new HttpClient { BaseAddress = new Uri(await app.ListenAsync()) };
        var runs = app.Services.GetRequiredService<IRunService>();

        var old = (await runs.ListAsync(new ListRunsRequest())).Runs;
        Assert.Equal([RunState.Infeasible, RunState.Succeeded], old.Select(run => run.State));
        var published = old[1];
        Assert.Equal([published], (await runs.ListAsync(new ListRunsRequest { PublishedOnly = true, Date = "2024-06-20" })).Runs);
        Assert.Contains(published.Id, await http.GetStringAsync("/"));
        foreach (var run in old)
        {
            await AssertShownWholeAsync(http, dialect, run);
        }

        await AssertRerunAsync(runs, published);
        await AssertChainedAsync(runs, published);
        await AssertShownWholeAsync(http, dialect, published);
        await app.StopAsync();
    }

    private static async Task AssertShownWholeAsync(HttpClient http, string dialect, Run run)
    {
        using var archive = new ZipArchive(await http.GetStreamAsync($"/v1/runs/{run.Id}/archive"));
        ReleasedDownloads.AssertWhole(ReleasedFiles.PathOf($"{dialect}/{run.Id}"), archive);
        Assert.Contains("three buses", await http.GetStringAsync($"/runs/{run.Id}"));
    }

    // From Verification, the old schedule itself is checked again. From Commitment, the old planes and reserve are used.
    private static async Task AssertRerunAsync(IRunService runs, Run parent)
    {
        foreach (var stage in StageNames.All.Reverse())
        {
            var rerun = await PublishedAsync(runs, await runs.RerunAsync(new RerunRequest { RunId = parent.Id, Stage = stage }));
            Assert.Equal(parent.Id, rerun.ParentId);
            Assert.InRange(rerun.Figures.Cost / parent.Figures.Cost, 0.95, 1.05);
        }
    }

    private static async Task AssertChainedAsync(IRunService runs, Run dayBefore)
    {
        var caseId = await runs.UploadAsync(new CaseContent { Case = CaseReader.Read(ReleasedFiles.PathOf("case")) });
        var request = new SubmitRunRequest { CaseId = caseId, Date = "2024-06-21", PreviousRunId = dayBefore.Id };

        var next = await runs.ResultAsync((await PublishedAsync(runs, await runs.SubmitAsync(request))).Id);

        // The evening peak started the peaker two hours before midnight; the case itself has it off.
        Assert.Equal(2, next.System.Generators.Single(unit => unit.Id == "Peaker").InitialH);
        Assert.Equal(3, next.System.Network.Branches.Count);
    }

    private static async Task<Run> PublishedAsync(IRunService runs, Run started)
    {
        var ended = await runs.WatchAsync(started.Id).LastAsync().AsTask().WaitAsync(Eventually.Patience);
        Assert.True(ended.Published, ended.ToString());
        return ended;
    }

    private async Task AddCopyOfStoreAsync(IServiceCollection services, string dialect)
    {
        if (dialect == "sqlite")
        {
            File.Copy(ReleasedFiles.PathOf("sqlite/headroom.db"), folder["headroom.db"]);
            services.AddSqliteStore(folder.Path, serving: true);
            return;
        }

        var owner = await postgres.NewDatabaseAsync();
        await PostgresServer.ExecuteAsync(owner, File.ReadAllText(ReleasedFiles.PathOf("postgres/headroom.sql")));
        services.AddPostgresStore(owner.ConnectionString);
    }
}
