using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>Every day of la-palma, asked for a 0.1 % gap in 5 s. Takes other dates.</summary>
internal sealed class IslandBenchmark : IBenchmark
{
    private const double MostSeconds = 5;

    private static readonly string[] Weeks = ["2018-01-16", "2018-04-17", "2018-07-17", "2018-10-16"];

    public string Name => "la-palma";

    public Task<bool> RunAsync(string[] arguments)
    {
        var days = CommitmentRuns.Days("la-palma", upMw: 0, downMw: 0);
        var settings = new CommitmentSettings { Gap = 0.001, TimeLimitS = 60 };
        var met = true;
        foreach (var date in arguments.Length > 0 ? arguments : Weeks.SelectMany(Week))
        {
            var run = CommitmentRuns.Time(days(date), settings);
            var result = run.Result;
            var causes = result.Shortfalls.Select(shortfall => $"{shortfall.Kind} of {shortfall.Resource} by {shortfall.Mw:F3} MW in period {shortfall.Period}");
            Console.WriteLine($"{date}  {run}  {string.Join("; ", causes)}");
            met &= run.Seconds <= MostSeconds && (run.Meets(settings) || result is { Status: CommitmentStatus.Infeasible, Shortfalls.Count: > 0 });
        }

        return Task.FromResult(met);
    }

    private static IEnumerable<string> Week(string first) => Enumerable.Range(0, 7).Select(day => DateOnly.Parse(first, null).AddDays(day).ToString("O", null));
}
