using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Headroom.Reporting;
using Headroom.TestSupport;

namespace Headroom.Benchmarks;

/// <summary>
/// `headroom solve` against PyPSA with HiGHS, each from start to exit: on scigrid-de, and on random networks with committable units.
/// PyPSA is stopped after 90 s of solving. Takes the path of a published <c>headroom</c>, and then the first seed.
/// </summary>
internal sealed class PypsaBenchmark : IBenchmark
{
    private const double MostTimeShare = 1.0 / 3;
    private const double Gap = 0.001;
    private const int GermanRuns = 5;

    private static readonly int[] FleetSizes = [50, 70, 90, 110, 140, 170, 200];
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);

    public string Name => "pypsa";

    public async Task<bool> RunAsync(string[] arguments)
    {
        var german = new List<Race>();
        for (var run = 0; run < GermanRuns; run++)
        {
            german.Add(await RaceAsync(arguments[0], Needs.SharedData("data/pypsa/scigrid-de"), "scigrid-de"));
        }

        var random = new List<Race>();
        var seed = arguments.Length > 1 ? int.Parse(arguments[1], CultureInfo.InvariantCulture) : 100;
        foreach (var units in FleetSizes)
        {
            using var folder = new TempFolder();
            await PeerAsync("write", folder["network"], $"{units}", $"{seed++}");
            random.Add(await RaceAsync(arguments[0], folder["network"], $"{units} units"));
        }

        return Meets("scigrid-de", german, mostCostShare: 1e-6) & Meets("random networks", random, Gap);
    }

    private static bool Meets(string name, List<Race> races, double mostCostShare)
    {
        var timeShare = Math.Exp(races.Average(race => Math.Log(race.TimeShare)));
        Console.WriteLine($"{name}: {timeShare:F2} of PyPSA's time, by geometric mean (at most {MostTimeShare:F2})");
        return timeShare <= MostTimeShare && races.TrueForAll(race => race.CostExcess <= mostCostShare);
    }

    private static async Task<Race> RaceAsync(string program, string network, string name)
    {
        using var folder = new TempFolder();
        var watch = Stopwatch.StartNew();
        await OutputAsync(program, ["solve", network, "--gap", $"{Gap}", "--store", folder["store"], "--out", folder["out"]]);
        var ownS = watch.Elapsed.TotalSeconds;
        var printed = await PeerAsync("solve", network, $"{Gap}");
        var peerS = watch.Elapsed.TotalSeconds - ownS;
        var ownCost = (double)JsonNode.Parse(await File.ReadAllTextAsync(folder[$"out/{ResultFiles.Summary}"]))["cost"]["total"];
        var peerCost = double.Parse(printed.Split("objective ")[^1], CultureInfo.InvariantCulture);
        Console.WriteLine($"{name,-12} {ownCost,14:N2} in {ownS,5:F1} s   PyPSA {peerCost,14:N2} in {peerS,5:F1} s");
        return new Race(ownS / peerS, (ownCost / peerCost) - 1);
    }

    private static Task<string> PeerAsync(params string[] arguments) =>
        OutputAsync(Needs.PypsaPython(), ["-B", Path.Combine(Needs.RepositoryRoot, "tests", "Benchmarks", "Commitment", "pypsa_peer.py"), .. arguments]);

    private static async Task<string> OutputAsync(string program, string[] arguments)
    {
        using var command = new ChildProcess(program, arguments);
        await command.EndedAsync(Patience);
        return (await command.ExitsAsync(0)).Output;
    }

    private sealed record Race(double TimeShare, double CostExcess);
}
