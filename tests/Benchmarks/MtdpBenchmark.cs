using System.Diagnostics;
using Headroom.Commitment;
using Headroom.Grid.Cases;
using Headroom.Grid.Frequency;
using Headroom.Mtdp;
using Headroom.TestSupport;
using Headroom.V1;
using NodaTime;

namespace Headroom.Benchmarks;

/// <summary>The simulator's speed, the planes' error, and how far MTDP is from concave.</summary>
internal sealed class MtdpBenchmark : IBenchmark
{
    public string Name => "mtdp";

    public Task<bool> RunAsync(string[] arguments) => Task.FromResult(
        Measure("ieee118", new(2023, 2, 14), new(2023, 3, 26), new(2023, 4, 12), new(2023, 5, 2), new(2023, 5, 14))
        & Measure("rts-gmlc", new(2020, 4, 3), new(2020, 7, 3)));

    private static bool Measure(string name, params LocalDate[] dates)
    {
        var source = CaseReader.Read(Needs.SharedData($"cases/{name}"));
        var system = source.System;
        var clock = Stopwatch.StartNew();
        var network = new MtdpStage().Run(new MtdpRequest { System = system });
        var trainingS = clock.Elapsed.TotalSeconds;
        var regions = new MtdpStage().Run(new MtdpRequest { System = system, Method = MtdpMethod.Regions });
        Console.WriteLine($"{name}: {network.Planes.Count} planes in {trainingS:F1} s");

        var sampled = Samples.Draw(system, 3000, seed: 1);
        Time(new FrequencySimulator(system), sampled);
        var met = Judge("sampled trips", system, sampled, network, regions);
        var scheduled = dates.SelectMany(date => ScheduledTrips(system, CaseDays.Day(source, date), network)).ToArray();
        return scheduled.Length > 0 && (Judge("trips of schedules", system, scheduled, network, regions) & met) && trainingS <= 30;
    }

    private static IEnumerable<Sample> ScheduledTrips(PowerSystem system, Day day, MtdpResult planes)
    {
        var solved = new CommitmentStage().Run(new CommitmentRequest
        {
            System = system,
            Day = day,
            Mtdp = planes,
            Reserve = new ReserveResult { Periods = { day.Periods.Select(period => new PeriodReserve { Start = period.Start, UpMw = 150, DownMw = 180 }) } },
            Settings = new CommitmentSettings { Gap = 0.02, TimeLimitS = 60 },
        });
        Console.WriteLine($"  {day.Date}: {solved.Status}, gap {solved.Gap:P2}");
        var states = (
            from period in solved.Schedule?.Periods.Zip(day.Periods) ?? []
            from unit in period.First.Generators.Index()
            where unit.Item.On
            select Survivors.After(system, period.First, period.Second.LoadMw, unit.Index)).ToList();
        return states.Zip(new FrequencySimulator(system).MtdpMw(states), (state, mtdpMw) => new Sample(state, mtdpMw));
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
