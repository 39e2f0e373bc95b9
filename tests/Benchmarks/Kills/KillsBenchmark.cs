using System.Diagnostics;
using System.Globalization;
using Headroom.Cli.Runs;
using Headroom.Coordinator.Runs;
using Headroom.EndToEnd.Tests.Distributed;
using Headroom.Grid.Cases;
using Headroom.TestSupport;
using Headroom.V1;
using Microsoft.Extensions.Configuration;

namespace Headroom.Benchmarks.Kills;

/// <summary>
/// SIGKILL for workers, coordinator, broker and database, in a random order and up to four down at once, during a stream of runs.
/// Commitment and verification are scripted; all else is real. Takes the number of kills, and a seed.
/// </summary>
internal sealed class KillsBenchmark : IBenchmark
{
    private const int DownAtOnce = 4;
    private const int KillsBetweenRecoveries = 25;
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    // The broker and the coordinator take longest to start.
    private static readonly (string Part, double Share)[] Shares =
    [
        (StageNames.Commitment, 0.32), (StageNames.Verification, 0.32), (Victims.Database, 0.21), (Victims.Coordinator, 0.1),
        (Victims.Broker, 0.05),
    ];

    public string Name => "kills";

    public async Task<bool> RunAsync(string[] arguments)
    {
        if (arguments is ["worker", var stage])
        {
            return await PausingWorker.RunAsync(stage) == 0;
        }

        var count = int.Parse(arguments.ElementAtOrDefault(0) ?? "1000", CultureInfo.InvariantCulture);
        var random = new Random(int.Parse(arguments.ElementAtOrDefault(1) ?? "1", CultureInfo.InvariantCulture));

        // A process that lives for seconds gains nothing from being compiled twice.
        await using var stack = new Deployment(new()
        {
            ["HEADROOM_LEASE_S"] = "3",
            ["HEADROOM_MAX_ATTEMPTS"] = "100",
            ["DOTNET_TC_CallCounting"] = "0",
            ["DOTNET_TieredPGO"] = "0",
        });

        // In a stack of its own, the database can start while the broker does.
        await using var databaseStack = new Deployment([]);
        await Task.WhenAll(databaseStack.RunAsync("start", Victims.Database), stack.RunAsync("start", Victims.Broker, StageNames.Mtdp));
        var settings = await stack.WorkerSettingsAsync();
        settings["HEADROOM_DATABASE"] = (await databaseStack.WorkerSettingsAsync())["HEADROOM_DATABASE"];
        var url = stack.UrlOf(Victims.Coordinator);
        await (await BusTap.OpenAsync(settings["HEADROOM_BROKER"])).DisposeAsync();
        using var victims = new Victims(stack, databaseStack, settings);
        await Task.WhenAll(new[] { Victims.Coordinator, StageNames.Commitment, StageNames.Verification }.Select(victims.StartAsync));
        await using var server = await ServerConnection.OpenAsync($"{url}", new ConfigurationBuilder().Build(), default);

        var stream = new RunStream(server.Runs, await server.Runs.UploadAsync(SmallDay()), TinyCase.Date);
        await stream.OpenAsync();
        var clients = Task.WhenAll(Enumerable.Range(0, 6).Select(client => stream.ClientAsync(rerun: client < 3)));
        string[] order = [.. Shares.SelectMany(each => Enumerable.Repeat(each.Part, (int)Math.Round(each.Share * count)))];
        random.Shuffle(order);
        var killed = await KillAsync(order, victims, stream, random);
        stream.IsClosed = true;
        await (await Task.WhenAny(clients, Task.Delay(Patience)));

        Console.WriteLine(
            $"{killed.Count} kills: {string.Join(", ", killed.CountBy(part => part).Select(each => $"{each.Key} {each.Value}"))}; "
            + $"{victims.KilledAtWork} of the workers were in mid-stage");
        return await AuditAsync(server.Runs, stream, settings["HEADROOM_BROKER"]) && killed.Count == order.Length;
    }

    private static CaseContent SmallDay()
    {
        using var folder = new TempFolder();
        var source = CaseReader.Read(TinyCase.Write(folder.Path));
        source.History = new History();
        return new CaseContent { Case = source };
    }

    private static async Task<List<string>> KillAsync(string[] order, Victims victims, RunStream stream, Random random)
    {
        var (killed, restarts, clock) = (new List<string>(), new Dictionary<string, Task>(), Stopwatch.StartNew());
        foreach (var batch in order.Chunk(KillsBetweenRecoveries))
        {
            var left = batch.ToList();
            while (left.Count > 0)
            {
                var down = restarts.Where(restart => !restart.Value.IsCompletedSuccessfully).ToDictionary();
                if (down.Count >= DownAtOnce || left.Find(each => !down.ContainsKey(each)) is not { } part)
                {
                    await await Task.WhenAny(down.Values);
                    continue;
                }

                left.Remove(part);
                await Task.Delay(random.Next(500));
                victims.Kill(part);
                killed.Add(part);
                restarts[part] = victims.StartAsync(part);
            }

            // Kills that never let a run through would test little.
            await Task.WhenAll(restarts.Values);
            var (before, waiting) = (stream.Ended, Stopwatch.StartNew());
            while (stream.Ended < before + 6 && waiting.Elapsed < Patience)
            {
                await Task.Delay(100);
            }

            Console.WriteLine($"{killed.Count} kills, {stream.Ended} runs ended, {clock.Elapsed.TotalSeconds:0} s, "
                + $"of which {waiting.Elapsed.TotalSeconds:0} s for this recovery");
            if (waiting.Elapsed >= Patience)
            {
                break;
            }
        }

        return killed;
    }

    private static async Task<bool> AuditAsync(IRunService runs, RunStream stream, string broker)
    {
        var stored = new List<Run>();
        for (var page = new RunPage { NextPageToken = $"{long.MaxValue}" }; page.NextPageToken.Length > 0; stored.AddRange(page.Runs))
        {
            page = await runs.ListAsync(new ListRunsRequest { PageSize = 500, PageToken = page.NextPageToken });
        }

        var events = await EventsAsync(broker, stored.Count(run => run.IsFinished));
        var day = await runs.DayAsync(TinyCase.Date);
        var entries = day.Changes.Where(change => change.Kind is DayChangeKind.CameIntoForce or DayChangeKind.Published).ToList();
        var faults = new Dictionary<string, int>
        {
            ["lost"] = stream.Accepted.Keys.Except(stored.Select(run => run.Id)).Count(),
            ["stuck"] = stored.Count(run => !run.IsFinished),
            ["failed"] = stored.Count(run => run.IsFinished && !run.HasSecureSchedule),
            ["started twice"] = stored.Count - stored.DistinctBy(run => run.Spec.Settings.ReserveUpMw).Count(),
            ["with another's result"] = stored.Count(run => run.HasSecureSchedule && run.Figures.Cost != run.Spec.Settings.ReserveUpMw),
            ["not announced"] = stored.Count(run => run.IsFinished && !events.Contains(run.Id)),
            ["announced under two message ids"] = events.Count(ofRun => ofRun.Distinct().Count() > 1),
            ["published twice"] = entries.Count - entries.DistinctBy(change => change.RunId).Count(),
            ["breaks in the change log"] = entries.Zip(entries.Skip(1)).Count(pair => pair.Second.ReplacedRunId != pair.First.RunId)
                + (stored.Where(run => run.IsInForce).Select(run => run.Id).SequenceEqual([entries[^1].RunId]) ? 0 : 1),
        };
        Console.WriteLine(
            $"{stored.Count} runs, of which {entries.Count} came into force and {stored.Count(run => run.IsWhatIf)} lost a race to do so; "
            + $"{stored.Sum(run => run.Stages.Sum(stage => Math.Max(stage.Attempts - 1, 0)))} stages were tried again, "
            + $"at most {stored.Max(run => run.Stages.Max(stage => stage.Attempts))} times in all for one; "
            + $"{events.Sum(ofRun => ofRun.Count() - 1)} events were repeated under their own id");
        Console.WriteLine(string.Join(", ", faults.Select(fault => $"{fault.Key}: {fault.Value}")));
        return faults.Values.All(number => number == 0);
    }

    /// <returns>The message ids of each run's RunFinished events.</returns>
    private static async Task<ILookup<string, string>> EventsAsync(string broker, int expectedRuns)
    {
        await using var tap = await BusTap.OpenAsync(broker);
        var (events, waiting) = (new List<(string MessageId, Run Run)>(), Stopwatch.StartNew());
        while (events.DistinctBy(each => each.Run.Id).Count() < expectedRuns && waiting.Elapsed < TimeSpan.FromMinutes(1))
        {
            await Task.Delay(TimeSpan.FromSeconds(3));
            events.AddRange(await tap.FinishedAsync().ToListAsync());
        }

        return events.ToLookup(each => each.Run.Id, each => each.MessageId);
    }
}
