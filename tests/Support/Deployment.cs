using System.Diagnostics;
using System.Globalization;

namespace Headroom.TestSupport;

/// <summary>A real RabbitMQ, PostgreSQL and the six services, driven through infra/local-stack.</summary>
public sealed class Deployment(Dictionary<string, string> settings) : IAsyncDisposable
{
    private readonly TempFolder state = new();

    public static bool IsPossible => File.Exists("/usr/lib/rabbitmq/bin/rabbitmq-server") && Directory.Exists("/usr/lib/postgresql");

    public static void IsNeeded() => Needs.That(IsPossible, "Debian's rabbitmq-server and postgresql are not installed");

    /// <summary>The value of HEADROOM_BROKER_PREFIX that chooses RabbitMQ 4.</summary>
    public static string RabbitMq4()
    {
        var cache = Environment.GetEnvironmentVariable("XDG_CACHE_HOME") ?? Path.Combine(Environment.GetEnvironmentVariable("HOME") ?? "", ".cache");
        var prefix = Path.Combine(cache, "headroom", "rabbitmq-4");
        Needs.That(Directory.Exists(prefix), $"RabbitMQ 4 is not in {prefix}; .ci/install puts it there");
        return prefix;
    }

    /// <returns>The coordinator's URL.</returns>
    public async Task<string> UpAsync() => (await RunAsync("up"))[^1];

    /// <returns>The lines that the script printed.</returns>
    public async Task<string[]> RunAsync(params string[] arguments)
    {
        var environment = new Dictionary<string, string>(settings)
        {
            ["HEADROOM_STACK_DIR"] = state.Path,
            ["HEADROOM_BIN"] = AppContext.BaseDirectory,
        };
        environment.TryAdd("HEADROOM_BROKER_PREFIX", Environment.GetEnvironmentVariable("HEADROOM_BROKER_PREFIX") ?? "");
        using var script = new ChildProcess(Path.Combine(Needs.RepositoryRoot, "infra", "local-stack"), arguments, environment);
        return (await script.ExitsAsync(0)).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>SIGKILL: the part gets no chance to tidy up.</summary>
    public Task KillAsync(string part)
    {
        Kill(part, withChildren: false);
        return RunAsync("stop", part);
    }

    /// <summary>The signal alone, which does not wait for the script's lock.</summary>
    public void Kill(string part, bool withChildren)
    {
        var id = File.ReadAllText(state[$"run/{part}"]).Split(' ')[0];
        using var process = Process.GetProcessById(int.Parse(id, CultureInfo.InvariantCulture));
        process.Kill(withChildren);
    }

    /// <summary>What a further worker needs to join the stack, on ports of its own.</summary>
    public async Task<Dictionary<string, string>> WorkerSettingsAsync()
    {
        var joining = new Dictionary<string, string>(settings) { ["HEADROOM_PORT"] = "0" };
        foreach (var setting in (await RunAsync("env")).Select(line => line.Split('=', 2)))
        {
            joining[setting[0]] = setting[1];
        }

        return joining;
    }

    /// <param name="name">A part, or a service's name followed by "-grpc".</param>
    public Uri UrlOf(string name) => new($"http://127.0.0.1:{File.ReadAllText(state[$"ports/{name}"]).Trim()}");

    public string[] LogOf(string part) => File.ReadAllLines(state[$"logs/{part}.log"]);

    public async ValueTask DisposeAsync()
    {
        await RunAsync("down");
        state.Dispose();
    }
}
