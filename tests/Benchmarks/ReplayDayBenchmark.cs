using System.Diagnostics;
using Headroom.Cli.Runs;
using Headroom.Grid.Cases;
using Headroom.TestSupport;
using Headroom.V1;
using Microsoft.Extensions.Configuration;

namespace Headroom.Benchmarks;

/// <summary>The time to replay and verify a day of ieee118. Takes the days, if not these three.</summary>
internal sealed class ReplayDayBenchmark : IBenchmark
{
    private static readonly string[] Days = ["2023-04-20", "2023-05-02", "2023-05-14"];

    public string Name => "replay-day";

    public async Task<bool> RunAsync(string[] arguments)
    {
        using var store = new TempFolder();
        await using var pipeline = await EmbeddedPipeline.StartAsync(store.Path, new ConfigurationBuilder().Build(), default);
        var runs = pipeline.Runs;
        var caseId = await runs.UploadAsync(new CaseContent { Case = CaseReader.Read(Needs.SharedData("cases/ieee118")) });
        var met = true;
        foreach (var date in arguments.Length > 0 ? arguments : Days)
        {
            var planned = await RunAsync(new() { CaseId = caseId, Date = date, Settings = new() { ReserveUpMw = 150, ReserveDownMw = 180 } });
            var (clock, cpu) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
            var replay = await RunAsync(new() { ReplayedRunId = planned.Id });
            var (seconds, cpuSeconds) = (clock.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - cpu).TotalSeconds);
            Console.WriteLine($"{date}  replayed in {seconds:F1} s, {cpuSeconds:F1} s of CPU: {replay.State.Words()}, "
                + $"cost {replay.Figures.Cost:N0} against {planned.Figures.Cost:N0} planned");
            met &= replay.State == RunState.Succeeded && seconds <= 10;
        }

        return met;

        async Task<Run> RunAsync(SubmitRunRequest request) => await runs.WatchAsync((await runs.SubmitAsync(request)).Id).LastAsync();
    }
}
