using System.Diagnostics;
using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Benchmarks.Dynamics;

/// <summary>The simulator's speed with governor models: every trip of a snapshot, as often as a day has hours. Takes other systems.</summary>
internal sealed class GovernorSpeedBenchmark : IBenchmark
{
    private const int Periods = 24;
    private const double MostDayS = 30;

    public string Name => "governors";

    public Task<bool> RunAsync(string[] arguments)
    {
        var met = true;
        foreach (var name in arguments.Length > 0 ? arguments : ["nordic44", "wecc240", "activsg2000"])
        {
            var snapshot = PublishedTraces.SnapshotOf(name);
            snapshot.System.Frequency.MergeFrom(new FrequencyLimits { MaxNadirDeviationHz = 0.5, MaxSteadyDeviationHz = 0.2, LoadDamping = 1, DeadbandHz = 0.015 });
            var trips = snapshot.System.Generators.Select(unit => snapshot.Trip(unit.Id)).Where(trip => trip.LossMw > 0).ToList();
            var (states, lossesMw) = (trips.ConvertAll(trip => trip.Survivors), trips.ConvertAll(trip => trip.LossMw));
            var simulator = new FrequencySimulator(snapshot.System);
            var dayS = Periods * Seconds(Periods, _ => simulator.NadirDeviationsHz(states, lossesMw));
            Console.WriteLine($"{name}: {Periods * trips.Count:N0} trips in {dayS:F1} s ({MostDayS}), among {states[0].ResponseMwPerHz.Count(response => response > 0)} governors");
            foreach (var (kind, one) in new[] { ("until settled", simulator), ("first swing", simulator.ForSearch) })
            {
                var nadirS = Seconds(states.Count, i => one.NadirDeviationsHz([states[i]], [lossesMw[i]]));
                var mtdpS = Seconds(states.Count, i => one.MtdpMw([states[i]]));
                var tangentS = Seconds(states.Count, i => one.Tangent(states[i]));
                Console.WriteLine($"  {kind}, on one core: nadir {1e6 * nadirS:N0} µs, MTDP {1e6 * mtdpS:N0} µs, tangent {1e6 * tangentS:N0} µs");
            }

            met &= dayS <= MostDayS;
        }

        return Task.FromResult(met);
    }

    private static double Seconds(int times, Action<int> run)
    {
        var clock = Stopwatch.StartNew();
        for (var i = 0; i < times; i++)
        {
            run(i);
        }

        return clock.Elapsed.TotalSeconds / times;
    }
}
