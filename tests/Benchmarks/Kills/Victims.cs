using System.Collections.Concurrent;
using Headroom.TestSupport;

namespace Headroom.Benchmarks.Kills;

/// <summary>The parts of the stack that are killed and started again.</summary>
internal sealed class Victims(Deployment stack, Deployment databaseStack, Dictionary<string, string> workerSettings) : IDisposable
{
    public const string Database = "database";
    public const string Broker = "broker";
    public const string Coordinator = "coordinator";

    private const int MostStarts = 10;

    private readonly ConcurrentDictionary<string, ChildProcess> services = new();

    // The stack's script does one thing at a time, and would wait for a coordinator whose database is down.
    private readonly Dictionary<string, string> coordinatorSettings = new(workerSettings)
    {
        ["HEADROOM_PORT"] = $"{stack.UrlOf(Coordinator).Port}",
        ["HEADROOM_GRPC_PORT"] = $"{stack.UrlOf($"{Coordinator}-grpc").Port}",
    };

    /// <summary>Workers that had started a stage and not handed it in.</summary>
    public int KilledAtWork { get; private set; }

    public async Task StartAsync(string part)
    {
        if (part is not (Database or Broker))
        {
            var service = services[part] = part == Coordinator
                ? ChildProcess.Dotnet("Headroom.Coordinator", [], coordinatorSettings)
                : ChildProcess.Dotnet("Headroom.Benchmarks", ["kills", "worker", part], workerSettings);
            await Eventually.TrueAsync(() =>
                service.HasExited ? throw new InvalidOperationException(service.Errors) : service.Errors.Contains("Listening"));
            return;
        }

        // As a supervisor would: a killed database's last processes can hold its memory for a moment.
        for (var start = 1; ; start++)
        {
            try
            {
                await StackOf(part).RunAsync("start", part);
                return;
            }
            catch (Exception failure) when (start < MostStarts)
            {
                Console.WriteLine($"{part} did not start, and is tried again: {failure.Message.Trim().Split('\n')[^1]}");
            }
        }
    }

    public void Kill(string part)
    {
        if (!services.TryRemove(part, out var service))
        {
            StackOf(part).Kill(part, withChildren: true);
            return;
        }

        using (service)
        {
            if (service.HasExited)
            {
                throw new InvalidOperationException($"{part} had ended by itself: {service.Errors}");
            }

            service.Kill();
            var log = service.Errors;
            KilledAtWork += log.LastIndexOf($"Started {part}", StringComparison.Ordinal) > log.LastIndexOf($"Ended {part}", StringComparison.Ordinal) ? 1 : 0;
        }
    }

    public void Dispose() => services.Values.ToList().ForEach(service => service.Dispose());

    private Deployment StackOf(string part) => part == Database ? databaseStack : stack;
}
