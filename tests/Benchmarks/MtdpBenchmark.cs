using System.Diagnostics;
using Headroom.Grid.Cases;
using Headroom.Grid.Frequency;
using Headroom.Mtdp;
using Headroom.TestSupport;
using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>The simulator's speed, the planes' error, and how far MTDP is from concave.</summary>
internal sealed class MtdpBenchmark : IBenchmark
{
    public string Name => "mtdp";

    public Task<bool> RunAsync(string[] arguments) => Task.FromResult(Measure("ieee118") & Measure("rts-gmlc"));

    private static bool Measure(string name)
    {
        var system = CaseReader.Read(Needs.SharedData($"cases/{name}")).System;
        var clock = Stopwatch.StartNew();
        var network = new MtdpStage().Run(new MtdpRequest { System = system });
        var trainingS = clock.Elapsed.TotalSeconds;
        var regions = new MtdpStage().Run(new MtdpRequest { System = system, Method = MtdpMethod.Regions });
        Console.WriteLine($"{name}: {network.Planes.Count} planes in {trainingS:F1} s");

        var sampled = Samples.Draw(system, 3000, seed: 1);
        Time(new FrequencySimulator(system), sampled);
        var met = Judge("sampled trips", system, sampled, network, regions);
        return met && trainingS <= 30;
    }

    private static void Time(FrequencySimulator simulator, Sample[] samples)
    {
        const int Batch = 20;
        var clock = Stopwatch.StartNew();
        foreach (var batch in samples.Chunk(Batch))
        {
            simulator.NadirDeviationsHz([.. batch.Select(sample => sample.State)], [.. batch.Select(sample => sample.MtdpMw)]);
        }

        var tripUs = clock.Elapsed.TotalMicroseconds / samples.Length;
        clock.Restart();
        Array.ForEach(samples, sample => simulator.Tangent(sample.State));
        Console.WriteLine($"  {tripUs:F1} µs a trip in batches of {Batch}, {clock.Elapsed.TotalMicroseconds / samples.Length:F0} µs a tangent");
    }

    private static bool Judge(string what, PowerSystem system, Sample[] samples, MtdpResult network, MtdpResult regions)
    {
        Console.WriteLine($"  {samples.Length} {what}");
        foreach (var result in new[] { network, regions })
        {
            var error = Samples.ErrorOf(result.Planes, samples);
            Console.WriteLine($"    {result.Method}: under by a mean {error.MeanUnderEstimate:P2}, at most {error.MaxUnderEstimate:P2}; "
                + $"over in {error.ShareOverEstimated:P2} of trips, by at most {error.MaxOverEstimate:P2}");
        }

        var simulator = new FrequencySimulator(system);
        var tangents = samples.Where((_, i) => i % ((samples.Length / 500) + 1) == 0).Select(sample => simulator.Tangent(sample.State)).ToList();
        var rises = samples.Select(sample => (sample.MtdpMw / tangents.Min(tangent => tangent.At(sample.State))) - 1).Order().ToList();
        Console.WriteLine($"    MTDP above the least of {tangents.Count} tangents: median {rises[rises.Count / 2]:P3}, most {rises[^1]:P3}");
        return Samples.ErrorOf(network.Planes, samples).MeanUnderEstimate <= 0.03;
    }
}
