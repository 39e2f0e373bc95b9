using System.Diagnostics;
using Headroom.Cli.Runs;
using Headroom.Coordinator;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Grid.Demo;
using Headroom.Hosting.Web;
using Headroom.Reporting;
using Headroom.TestSupport;
using Headroom.V1;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using NodaTime.Text;

namespace Headroom.Benchmarks;

/// <summary>The dashboard's overview over HTTP, from a store of 50 runs and one of 5,000; and the time to render a report.</summary>
internal sealed class OverviewBenchmark : IBenchmark
{
    private const int Requests = 300;
    private const double MostRatio = 2;
    private static readonly int[] Sizes = [50, 5000];

    public string Name => "overview";

    public async Task<bool> RunAsync(string[] arguments)
    {
        using var folder = new TempFolder();
        var run = await RunDemoAsync(folder["seed"]);
        await using var small = await ServeCopiesAsync(run, folder["seed"], folder["small"], Sizes[0]);
        await using var large = await ServeCopiesAsync(run, folder["seed"], folder["large"], Sizes[1]);
        using var http = new HttpClient();
        List<double>[] milliseconds = [[], []];

        // In turns, so that both meet the same noise.
        for (var request = 0; request < 2 * Requests; request++)
        {
            var started = Stopwatch.GetTimestamp();
            await http.GetStringAsync((request % 2 == 0 ? small : large).Urls.First());
            milliseconds[request % 2].Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
        }

        var medians = milliseconds.Select(times => times.Order().ElementAt(Requests / 2)).ToList();
        Console.WriteLine(
            $"Overview, median of {Requests} requests: {medians[0]:0.00} ms with {Sizes[0]} runs, {medians[1]:0.00} ms with {Sizes[1]}");
        Console.WriteLine($"Ratio {medians[1] / medians[0]:0.00} (target: {MostRatio} or less)");

        var result = await large.Services.GetRequiredService<IRunService>().ResultAsync(run.Id);
        var rendering = Stopwatch.StartNew();
        var report = ResultFiles.Render(result, ResultFiles.Report);
        Console.WriteLine($"The demo's report.html: {rendering.ElapsedMilliseconds} ms, {report.Length / 1e6:0.0} MB");
        await Task.WhenAll(small.StopAsync(), large.StopAsync());
        return medians[1] <= MostRatio * medians[0];
    }

    private static async Task<Run> RunDemoAsync(string store)
    {
        await using var app = await ServeAsync(store);
        var runs = app.Services.GetRequiredService<IRunService>();
        var started = await runs.SubmitAsync(new SubmitRunRequest
        {
            CaseId = await runs.UploadAsync(new CaseContent { Case = DemoCase.Read() }),
            Date = LocalDatePattern.Iso.Format(DemoCase.Date),
            Settings = new() { Commitment = new() { Gap = 0.1 } },
        });
        var run = await runs.WatchAsync(started.Id).LastAsync();
        await app.StopAsync();
        return run.Published ? run : throw new InvalidOperationException($"The demo ended as {run.State.Words()}.");
    }

    /// <summary>A store with one real result, and a published run for each earlier day that points to it.</summary>
    private static async Task<WebApplication> ServeCopiesAsync(Run run, string seed, string store, int count)
    {
        Directory.CreateDirectory(store);
        foreach (var file in Directory.GetFiles(seed))
        {
            File.Copy(file, Path.Combine(store, Path.GetFileName(file)));
        }

        var app = await ServeAsync(store);
        for (var daysAgo = count - 2; daysAgo >= 0; daysAgo--)
        {
            var copy = run.Clone();
            copy.Id = $"{daysAgo:x12}";
            copy.Spec.Date = LocalDatePattern.Iso.Format(DemoCase.Date.PlusDays(-daysAgo));
            await app.Services.GetRequiredService<RunStore>().InsertAsync(copy, key: null, messages: [], CancellationToken.None);
        }

        return app;
    }

    private static async Task<WebApplication> ServeAsync(string store)
    {
        var builder = ServiceHost.CreateBuilder("serve", defaultPort: 0, [new("LOG_LEVEL", "error")]);
        builder.Services.AddSqliteStore(store, serving: true).AddEmbeddedStages();
        var app = builder.BuildCoordinator();
        await app.ListenAsync();
        return app;
    }
}
