using Headroom.Grid.Instances;
using Headroom.TestSupport;
using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>
/// UnitCommitment.jl's instances: the cost against the published one, and the time against one plain tight MILP with lazy lines on the
/// same HiGHS. Takes parts of the names to run, or the paths of other instances, and `--without plain` to skip that MILP.
/// </summary>
internal sealed class UcjlBenchmark : IBenchmark
{
    private const double MostTimeShare = 1.0 / 3;

    // The plain MILP is stopped after this many times the search's time.
    private const double PlainPatience = 5;

    private static readonly Target[] Published =
    [
        new("case118", 5_766_283.5),
        new("case300", 19_779_491.8),
        new("case1354pegase", 19_112_529.6) { RacesPlain = true },
        new("case1888rte", 26_398_412.6) { RacesPlain = true },
        new("case3375wp", 17_616_645.7) { RacesPlain = true },
        new("case6468rte", 66_465_556) { Gap = 0.005, LimitS = 900, MostGb = 8 },
        new("case13659pegase", Cost: null) { Gap = 0.01, LimitS = 1800, MostGb = 12 },
    ];

    public string Name => "ucjl";

    public Task<bool> RunAsync(string[] arguments)
    {
        var named = Published.Where(target => arguments.Length == 0 || arguments.Any(target.Name.Contains));
        var others = arguments.Where(File.Exists).Select(path => new Target(path, Cost: null));
        var met = named.Concat(others).Select(Meets).ToList();
        return Task.FromResult(!met.Contains(false));
    }

    private static bool Meets(Target target)
    {
        var (instance, _) = InstanceReader.Read(File.Exists(target.Name) ? target.Name : Needs.SharedData($"data/ucjl/{target.Name}.json.gz"));
        var request = new CommitmentRequest { System = instance.System, Day = instance.Day };
        var settings = new CommitmentSettings { Gap = target.Gap, TimeLimitS = target.LimitS };
        var run = CommitmentRuns.Time(request, settings);
        var excess = (run.Result.HorizonCost / target.Cost) - 1;
        Console.WriteLine($"{Path.GetFileName(target.Name),-18}{run}  {CommitmentRuns.PeakGb():F1} GB so far  {excess:against the published +0.000 %;against the published -0.000 %}");
        var met = run.Verified && (excess is null ? run.Reaches(target.Gap) : excess <= target.Gap) && CommitmentRuns.PeakGb() < target.MostGb;
        if (!target.RacesPlain || SearchTrial.Current.LeftOut.Contains("plain"))
        {
            return met;
        }

        var plain = CommitmentRuns.Time(request, new CommitmentSettings(settings) { Strategy = Strategy.Plain, TimeLimitS = Math.Min(target.LimitS, PlainPatience * run.Seconds) });
        Console.WriteLine($"{"  one plain MILP",-18}{plain}  the search took {run.Seconds / plain.Seconds:F2} of its time");
        return met && run.Seconds <= MostTimeShare * plain.Seconds;
    }

    private sealed record Target(string Name, double? Cost)
    {
        public double Gap { get; init; } = 0.001;

        public double LimitS { get; init; } = 600;

        public double MostGb { get; init; } = 8;

        public bool RacesPlain { get; init; }
    }
}
