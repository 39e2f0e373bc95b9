using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>A day of each season of rts-gmlc, asked for a 0.5 % gap in 60 s. Takes other dates.</summary>
internal sealed class RtsGmlcBenchmark : IBenchmark
{
    public string Name => "rts-gmlc";

    public Task<bool> RunAsync(string[] arguments)
    {
        var days = CommitmentRuns.Days("rts-gmlc", upMw: 100, downMw: 100);
        var settings = new CommitmentSettings { Gap = 0.005, TimeLimitS = 60 };
        var met = true;
        foreach (var date in arguments.Length > 0 ? arguments : ["2020-01-01", "2020-04-01", "2020-07-01", "2020-10-01"])
        {
            var run = CommitmentRuns.Time(days(date), settings);
            Console.WriteLine($"{date}  {run}");
            met &= run.Meets(settings);
        }

        Console.WriteLine($"peak memory {CommitmentRuns.PeakGb():F2} GB (under 4)");
        return Task.FromResult(met && CommitmentRuns.PeakGb() < 4);
    }
}
