using Headroom.Commitment.Tests.Variety;

namespace Headroom.Benchmarks;

/// <summary>Sets two saved outputs of <see cref="VarietyBenchmark"/> side by side. Its one target is that no day lost its secure schedule.</summary>
internal sealed class VarietyCompareBenchmark : IBenchmark
{
    public string Name => "variety-compare";

    public Task<bool> RunAsync(string[] arguments)
    {
        if (arguments.Length != 2 || !arguments.All(File.Exists))
        {
            Console.Error.WriteLine("Name two files that hold the output of variety: the one before a change, and the one after it.");
            return Task.FromResult(false);
        }

        var before = VarietyRow.Read(File.ReadLines(arguments[0]));
        var after = VarietyRow.Read(File.ReadLines(arguments[1]));
        var all = VarietyComparison.Of(before, after);
        Console.WriteLine($"{before.Count} days before, {after.Count} after, and {all.Days.Count} in both. Times and costs are after over before.");
        Console.WriteLine(VarietyComparison.Header);
        foreach (var (kind, comparison) in all.ByKind().Append(("all", all)))
        {
            Console.WriteLine(comparison.Line(kind));
        }

        foreach (var row in all.Lost)
        {
            Console.WriteLine($"{row.Kind}, seed {row.Seed}, was secure and is now {row.Outcome}");
        }

        return Task.FromResult(all.Days.Count > 0 && !all.Lost.Any());
    }
}
