using System.Globalization;
using Headroom.TestSupport;
using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>The reference days of ieee118 at a 1 % gap, against one plain MILP. Takes the baseline's time limit in seconds.</summary>
internal sealed class ReferenceDaysBenchmark : IBenchmark
{
    public string Name => "reference-days";

    public Task<bool> RunAsync(string[] arguments)
    {
        var baselineLimitS = double.Parse(arguments.FirstOrDefault() ?? "300", CultureInfo.InvariantCulture);
        var days = CommitmentRuns.Days("ieee118", upMw: 150, downMw: 180);
        var (met, logRatios) = (true, new List<double>());
        foreach (var row in File.ReadLines(Needs.SharedData("cases/ieee118/reference.csv")).Skip(1).Select(line => line.Split(',')))
        {
            var ours = CommitmentRuns.Time(days(row[0]), new CommitmentSettings { TimeLimitS = 40 });
            var tight = CommitmentRuns.Time(days(row[0]), new CommitmentSettings { Gap = 0.001, TimeLimitS = 10 });
            var plain = CommitmentRuns.Time(days(row[0]), new CommitmentSettings { TimeLimitS = baselineLimitS, Strategy = Strategy.Plain });
            var aboveBest = (ours.Result.HorizonCost / double.Parse(row[2], CultureInfo.InvariantCulture)) - 1;
            Console.WriteLine($"{row[0]}  1 %   {ours}  against the best known {aboveBest:+0.00 %;-0.00 %}");
            Console.WriteLine($"{row[0]}  0.1 % {tight}");
            Console.WriteLine($"{row[0]}  plain {plain}");
            met &= ours.Reaches(0.01) && aboveBest <= 0.003;
            logRatios.Add(Math.Log(plain.Seconds / ours.Seconds));
        }

        var speedUp = Math.Exp(logRatios.Average());
        Console.WriteLine($"{speedUp:F1} times as fast as the baseline, by geometric mean (at least 5)");
        return Task.FromResult(met && speedUp >= 5);
    }
}
