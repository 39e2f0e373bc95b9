using System.IO.Compression;
using Headroom.Cli.Runs;
using Headroom.Coordinator;
using Headroom.Coordinator.Runs;
using Headroom.EndToEnd.Tests.Infra;
using Headroom.Grid.Cases;
using Headroom.Hosting.Web;
using Headroom.V1;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.EndToEnd.Tests.Released;

/// <summary>Today's server on a copy of a store that a release wrote.</summary>
internal sealed class ReleasedStore(PastRelease release, string dialect) : IAsyncDisposable
{
    private readonly TempFolder folder = new();
    private WebApplication app;

    public HttpClient Http { get; } = new();

    public IRunService Runs => app.Services.GetRequiredService<IRunService>();

    /// <summary>The store as it was recorded, and what the release said of it.</summary>
    public string Records => release.PathOf(dialect);

    public async Task OpenAsync(PostgresServer postgres)
    {
        var builder = ServiceHost.CreateBuilder("serve", 0, [new("PORT", "0"), new("LOG_LEVEL", "error")]);
        await AddCopyAsync(builder.Services, postgres);
        builder.Services.AddEmbeddedStages();
        app = builder.BuildCoordinator();
        Http.BaseAddress = new Uri(await app.ListenAsync());
    }

    public Task<string> UploadCaseFolderAsync() => Runs.UploadAsync(new CaseContent { Case = CaseReader.Read(release.PathOf("case")) });

    public async Task<Run> EndOfAsync(Task<Run> starting) =>
        await Eventually.ReachesAsync(Runs.WatchAsync((await starting).Id), run => run.IsFinished);

    public async Task<Run> PublishedAsync(Task<Run> starting)
    {
        var ended = await EndOfAsync(starting);
        Assert.True(ended.Published, ended.ToString());
        return ended;
    }

    public async Task AssertShownWholeAsync(Run run)
    {
        using var archive = new ZipArchive(await Http.GetStreamAsync($"/v1/runs/{run.Id}/archive"));
        ReleasedDownloads.AssertWhole(Path.Combine(Records, run.Id), archive);
        Assert.Contains("three buses", await Http.GetStringAsync($"/runs/{run.Id}"));
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        if (app is not null)
        {
            await app.StopAsync();
            await app.DisposeAsync();
        }

        folder.Dispose();
    }

    private async Task AddCopyAsync(IServiceCollection services, PostgresServer postgres)
    {
        if (dialect == "sqlite")
        {
            File.Copy(Path.Combine(Records, "headroom.db"), folder["headroom.db"]);
            services.AddSqliteStore(folder.Path, serving: true);
            return;
        }

        var owner = await postgres.NewDatabaseAsync();
        await PostgresServer.ExecuteAsync(owner, File.ReadAllText(Path.Combine(Records, "headroom.sql")));
        services.AddPostgresStore(owner.ConnectionString);
    }
}
