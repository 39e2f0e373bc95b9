using System.Globalization;
using Headroom.Commitment.Requirements.Frequency;
using Headroom.Commitment.Tests.Fleets;
using Headroom.Mtdp;
using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>
/// Bounds and verdicts on random fleets, against enumeration. Takes the number of fleets, the first seed,
/// "unlifted" for the path that large fleets take, "coupled" for longer days with a store and a network, and "saturating" for
/// fleets with services and saturation.
/// </summary>
internal sealed class RandomFleetsBenchmark : IBenchmark
{
    // Training takes seconds, so only one in this many fleets with planes has learned ones. The others have random anchors.
    private const int SeedsPerTraining = 101;

    // Some coupled days take long to close the smallest gap, and their bounds must hold wherever the search stops.
    private const double CoupledLimitS = 5;

    public string Name => "random-fleets";

    public Task<bool> RunAsync(string[] arguments)
    {
        var count = int.Parse(arguments.ElementAtOrDefault(0) ?? "5000", CultureInfo.InvariantCulture);
        var firstSeed = int.Parse(arguments.ElementAtOrDefault(1) ?? "0", CultureInfo.InvariantCulture);
        var mostLiftingStates = arguments.Contains("unlifted") ? 0 : CutLifting.MostStates;
        var isCoupled = arguments.Contains("coupled");
        var trials = Enumerable.Range(firstSeed, count).AsParallel().AsOrdered()
            .Select(seed => Reported(seed, arguments.Contains("saturating")
                ? FleetTrial.RunSaturating(SaturatingFleet.Request(seed), enumerates: mostLiftingStates > 0)
                : Run(seed, isCoupled, mostLiftingStates)))
            .ToList();

        var solved = trials.FindAll(trial => trial.Result.HasProvenBound && double.IsFinite(trial.Optimum));
        var provenGaps = solved.Select(trial => 1 - (trial.Result.ProvenBound / trial.Optimum)).Order().ToList();
        var faults = trials.Count(trial => trial.Fault is not null);
        Console.WriteLine($"{count} fleets, {trials.Count(trial => trial.IsPossible)} possible, {faults} with a fault");
        Console.WriteLine(string.Join(", ", trials.CountBy(trial => trial.Result.Status).Select(status => $"{status.Value} {status.Key}")));
        Console.WriteLine($"the bound lies at most {trials.Max(trial => trial.BoundExcess):P4} above the optimum ({FleetTrial.ToleratedExcess:P2} allowed)");
        Console.WriteLine($"the proven bound lies a median {provenGaps[provenGaps.Count / 2]:P2} below it, and at most {provenGaps[^1]:P2}");
        var dearer = solved.Where(trial => trial.Result.Schedule is not null).Select(trial => (trial.Result.HorizonCost / trial.Optimum) - 1).Order().ToList();
        Console.WriteLine($"the cost lies a median {dearer[dearer.Count / 2]:P2} above it, and at most {dearer[^1]:P2}; {dearer.Count(share => share > 0.01)} of {dearer.Count} by over 1 %");
        Console.WriteLine($"{trials.Count(trial => trial.Result.Warnings.Any(warning => warning.Contains("withdrawn", StringComparison.Ordinal)))} withdrew a bound");
        return Task.FromResult(faults == 0);
    }

    private static FleetTrial Run(int seed, bool isCoupled, int mostLiftingStates)
    {
        var request = isCoupled ? CoupledFleet.Request(seed) : RandomFleet.Request(seed);
        if (request.Mtdp is not null && seed % SeedsPerTraining == 0)
        {
            request.Mtdp = new MtdpStage().Run(new MtdpRequest { System = request.System });
        }

        request.Settings.TimeLimitS = isCoupled ? CoupledLimitS : request.Settings.TimeLimitS;
        return isCoupled ? FleetTrial.RunCoupled(request, mostLiftingStates) : FleetTrial.Run(request, mostLiftingStates);
    }

    private static FleetTrial Reported(int seed, FleetTrial trial)
    {
        if (trial.Fault is not null)
        {
            Console.WriteLine($"seed {seed}: {trial.Fault}");
        }

        return trial;
    }
}
