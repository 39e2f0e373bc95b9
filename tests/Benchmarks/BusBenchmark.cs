using System.Diagnostics;
using Headroom.Cli.Runs;
using Headroom.Coordinator.Runs;
using Headroom.Grid.Cases;
using Headroom.TestSupport;
using Headroom.V1;
using Microsoft.Extensions.Configuration;

namespace Headroom.Benchmarks;

/// <summary>The distributed form on a local RabbitMQ and PostgreSQL: a flood of runs, the bus's delay, and a second worker.</summary>
internal sealed class BusBenchmark : IBenchmark
{
    private const int Flood = 200;
    private const int TimedRuns = 9;
    private const int Batch = 8;
    private const string BatchDate = "2023-05-14";

    public string Name => "bus";

    public async Task<bool> RunAsync(string[] arguments)
    {
        await using var stack = new Deployment([]);
        await using var server = await ServerConnection.OpenAsync(await stack.UpAsync(), new ConfigurationBuilder().Build(), default);
        if (arguments is ["scaling"])
        {
            return await ScalingAsync(server.Runs, stack);
        }

        using var folder = new TempFolder();
        var tiny = await server.Runs.UploadAsync(new CaseContent { Case = CaseReader.Read(TinyCase.Write(folder.Path)) });
        return await FloodAsync(server.Runs, tiny) & await DelayAsync(server.Runs, tiny) & await ScalingAsync(server.Runs, stack);
    }

    private static async Task<bool> FloodAsync(IRunService runs, string caseId)
    {
        // Each has a reserve of its own, so that each is really solved and verified.
        var (finished, seconds) = await RunAllAsync(
            runs, Enumerable.Range(0, Flood).Select(index => Request(caseId, TinyCase.Date, 10 + (index / 10.0))));
        var stored = (await runs.ListAsync(new ListRunsRequest { PageSize = 500 })).Runs;
        var published = finished.Where(run => run.Published).DistinctBy(run => run.Id).Count();
        var solves = finished.Sum(run => run.Stage(StageNames.Commitment).Attempts);
        Console.WriteLine($"{Flood} runs at once: {stored.Count} stored, {published} published, {solves} solves, in {seconds:0.0} s");
        return (stored.Count, published, solves) == (Flood, Flood, Flood);
    }

    private static async Task<bool> DelayAsync(IRunService runs, string caseId)
    {
        var added = new List<double>();
        for (var seed = 1; seed <= TimedRuns; seed++)
        {
            var (finished, seconds) = await RunAllAsync(
                runs, [new SubmitRunRequest { CaseId = caseId, Date = TinyCase.Date, Settings = new() { Seed = seed } }]);
            double Of(string stage) => finished[0].Stage(stage).Seconds;
            var computing = Math.Max(Of(StageNames.Forecast) + Of(StageNames.Reserve), Of(StageNames.Mtdp)) + Of(StageNames.Commitment)
                + Of(StageNames.Verification);
            added.Add(finished[0].Published ? seconds - computing : double.PositiveInfinity);
        }

        added.Sort();
        Console.WriteLine($"Time beyond the stages' own, over {TimedRuns} runs of all five: "
            + $"median {added[TimedRuns / 2]:0.00} s, most {added[^1]:0.00} s (target: under 1 s)");
        return added[^1] < 1;
    }

    private static async Task<bool> ScalingAsync(IRunService runs, Deployment stack)
    {
        var caseId = await runs.UploadAsync(new CaseContent { Case = CaseReader.Read(Needs.SharedData("cases/ieee118")) });
        var round = 0;
        // A worker's first solves also compile the code, so each does some before the timing.
        await BatchAsync(Batch / 2);
        var (one, _) = await BatchAsync(Batch);
        using var second = ChildProcess.Dotnet("Headroom.Commitment", [], await stack.WorkerSettingsAsync());
        await Eventually.TrueAsync(() => second.Errors.Contains("Listening"));
        await BatchAsync(Batch);
        var (two, solving) = await BatchAsync(Batch);
        Console.WriteLine($"{Batch} solves of ieee118 on one thread each: "
            + $"{one:0.0} s with one worker, {two:0.0} s with two: {one / two:0.00} times as fast (target: 1.6)");
        // Unlike the ratio, this does not depend on two cores being free.
        Console.WriteLine($"On average, {solving / two:0.00} of the two workers were solving");
        return one / two >= 1.6;

        // The rounds differ only in a time limit that is never reached: the work is the same, and none is reused.
        async Task<(double Seconds, double SolvingSeconds)> BatchAsync(int size)
        {
            var timeLimitS = 3000 + round++;
            var (finished, seconds) = await RunAllAsync(
                runs, Enumerable.Range(0, size).Select(index => Request(caseId, BatchDate, 150 + index, timeLimitS)));
            return finished.All(run => run.Published)
                ? (seconds, finished.Sum(run => run.Stage(StageNames.Commitment).Seconds))
                : throw new InvalidOperationException("A run of the batch was not published.");
        }
    }

    private static SubmitRunRequest Request(string caseId, string date, double reserveMw, double timeLimitS = 300) => new()
    {
        CaseId = caseId,
        Date = date,
        Settings =
            new() { ReserveUpMw = reserveMw, ReserveDownMw = reserveMw, Commitment = new() { Threads = 1, TimeLimitS = timeLimitS } },
    };

    private static async Task<(List<Run> Finished, double Seconds)> RunAllAsync(IRunService runs, IEnumerable<SubmitRunRequest> requests)
    {
        var clock = Stopwatch.StartNew();
        var finished = new List<Run>();
        foreach (var run in await Task.WhenAll(requests.Select(request => runs.SubmitAsync(request))))
        {
            finished.Add(await runs.WatchAsync(run.Id).LastAsync());
        }

        return (finished, clock.Elapsed.TotalSeconds);
    }
}
