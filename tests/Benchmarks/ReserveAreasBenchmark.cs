using Headroom.Reserve;
using Headroom.Reserve.Tests.Areas;

namespace Headroom.Benchmarks;

/// <summary>The default method's true breach rate on simulated control areas, over many histories of each. Arguments name the areas.</summary>
internal sealed class ReserveAreasBenchmark : IBenchmark
{
    private const int Histories = 20;

    public string Name => "reserve-areas";

    public Task<bool> RunAsync(string[] arguments)
    {
        var met = true;
        foreach (var (name, kind) in SimulatedControlArea.Named.Where(area => arguments.Length == 0 || arguments.Contains(area.Key)))
        {
            var promise = 1 - kind.Confidence;
            var trials = Enumerable.Range(0, Histories).AsParallel().Select(seed =>
            {
                var area = kind with { Seed = seed };
                var result = new ReserveStage().Run(Requests.Reserve(area.Build(), area.Date));
                return (Share: area.TrueBreachShare(result.Periods), Warned: result.Warnings.Count > 0);
            }).ToList();
            var silent = trials.Where(trial => !trial.Warned).Select(trial => trial.Share).ToList();
            var mean = trials.Average(trial => trial.Share);
            Console.WriteLine($"{name}: promise {promise:P0}, breached {mean:P1}, warned in {Histories - silent.Count} of {Histories}, "
                + $"over without a warning in {silent.Count(share => share > promise)} (at most {silent.DefaultIfEmpty().Max():P1})");

            // The promise is a long-run rate, so it is held against the mean over the histories that gave no warning.
            met &= silent.DefaultIfEmpty().Average() <= promise;
        }

        return Task.FromResult(met);
    }
}
