using System.Globalization;
using Headroom.Commitment.Tests.Fleets;

namespace Headroom.Benchmarks;

/// <summary>Random systems with links, water, fuels, products and rules, against a plain MILP. Takes their number and the first seed.</summary>
internal sealed class RealSystemsBenchmark : IBenchmark
{
    public string Name => "random-systems";

    public Task<bool> RunAsync(string[] arguments)
    {
        var count = int.Parse(arguments.ElementAtOrDefault(0) ?? "1000", CultureInfo.InvariantCulture);
        var firstSeed = int.Parse(arguments.ElementAtOrDefault(1) ?? "0", CultureInfo.InvariantCulture);
        var trials = Enumerable.Range(firstSeed, count).AsParallel().AsOrdered().Select(seed => (Seed: seed, Trial: new RealTrial(seed))).ToList();
        var faults = trials.FindAll(each => each.Trial.Fault is not null);
        faults.ForEach(each => Console.WriteLine($"seed {each.Seed}: {each.Trial.Fault}"));
        Console.WriteLine($"{count} systems, {trials.Count(each => double.IsFinite(each.Trial.Optimum))} possible, {faults.Count} with a fault");
        Console.WriteLine($"{trials.Count(each => each.Trial.Result is { Schedule: null, Shortfalls.Count: 0 })} impossible without a shortfall named");
        Console.WriteLine($"breaches seeded: {string.Join(", ", trials.SelectMany(each => each.Trial.Caught).CountBy(name => name).Select(kind => $"{kind.Value} {kind.Key}"))}");
        return Task.FromResult(faults.Count == 0);
    }
}
