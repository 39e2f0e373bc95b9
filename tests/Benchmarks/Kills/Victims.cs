using System.Collections.Concurrent;
using Headroom.TestSupport;
using Headroom.V1;

namespace Headroom.Benchmarks.Kills;

/// <summary>The parts of the stack that are killed and started again.</summary>
internal sealed class Victims(Deployment stack, Dictionary<string, string> workerSettings) : IDisposable
{
    public const string Database = "database";
    public const string Broker = "broker";
    public const string Coordinator = "coordinator";

    private const int MostStarts = 10;

    private readonly ConcurrentDictionary<string, ChildProcess> workers = new();
    private int killedAtWork;

    /// <summary>Workers that had started a stage and not handed it in.</summary>
    public int KilledAtWork => killedAtWork;

    public static bool IsWorker(string part) => StageNames.All.Contains(part);

    public async Task StartAsync(string part)
    {
        if (IsWorker(part))
        {
            var worker = workers[part] = ChildProcess.Dotnet("Headroom.Benchmarks", ["kills", "worker", part], workerSettings);
            await Eventually.TrueAsync(() => worker.Errors.Contains("Listening"));
            return;
        }

        // As a supervisor would: a killed database's last processes can hold its memory for a moment.
        for (var start = 1; ; start++)
        {
            try
            {
                await stack.RunAsync("start", part);
                return;
            }
            catch (Exception failure) when (start < MostStarts)
            {
                Console.WriteLine($"{part} did not start, and is tried again: {failure.Message.Trim().Split('\n')[^1]}");
            }
        }
    }

    public async Task KillAsync(string part)
    {
        if (!workers.TryRemove(part, out var worker))
        {
            await stack.KillAsync(part, withChildren: true);
            return;
        }

        using (worker)
        {
            worker.Kill();
            var log = worker.Errors;
            Interlocked.Add(ref killedAtWork, log.LastIndexOf($"Started {part}") > log.LastIndexOf($"Ended {part}") ? 1 : 0);
        }
    }

    public void Dispose() => workers.Values.ToList().ForEach(worker => worker.Dispose());
}
