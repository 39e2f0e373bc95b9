using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>
/// The reference days of ieee118 at a 0.2 % gap, with optimised and with fixed droop.
/// Takes "plain" to time one plain MILP beside the search at 1 % instead, or other dates.
/// </summary>
internal sealed class ReferenceDaysBenchmark : IBenchmark
{
    private const double Gap = 0.002;
    private const double LimitS = 10;
    private const double PlainLimitS = 100;

    public string Name => "reference-days";

    public Task<bool> RunAsync(string[] arguments)
    {
        var days = CommitmentRuns.Days("ieee118", upMw: 150, downMw: 180);
        var references = CommitmentRuns.ReferenceDays("ieee118").ToDictionary();
        if (arguments is ["plain"])
        {
            return Task.FromResult(BeatsPlainMilp(references.Keys.Select(days)));
        }

        var met = true;
        foreach (var date in arguments.Length > 0 ? arguments : [.. references.Keys])
        {
            var optimised = new CommitmentSettings { Gap = Gap, TimeLimitS = LimitS };
            var run = CommitmentRuns.Time(days(date), optimised);
            var aboveBest = (run.Result.HorizonCost / references.GetValueOrDefault(date, double.NaN)) - 1;
            Console.WriteLine($"{date}  optimised {run}  against the best known {aboveBest:+0.00 %;-0.00 %;0.00 %}");

            var fixedDroop = new CommitmentSettings { Gap = Gap, TimeLimitS = 2 * LimitS, Droop = DroopMode.Fixed };
            var fixedRun = CommitmentRuns.Time(days(date), fixedDroop);
            Console.WriteLine($"{date}  fixed     {fixedRun}");
            met &= run.Meets(optimised) && fixedRun.Meets(fixedDroop) && aboveBest is not > 0.003;
        }

        return Task.FromResult(met);
    }

    private static bool BeatsPlainMilp(IEnumerable<CommitmentRequest> days)
    {
        var logRatios = new List<double>();
        foreach (var day in days)
        {
            var ours = CommitmentRuns.Time(day, new CommitmentSettings { TimeLimitS = PlainLimitS });
            var plain = CommitmentRuns.Time(day, new CommitmentSettings { TimeLimitS = PlainLimitS, Strategy = Strategy.Plain });
            Console.WriteLine($"{day.Day.Date}  search {ours}");
            Console.WriteLine($"{day.Day.Date}  plain  {plain}");
            logRatios.Add(Math.Log(plain.Seconds / ours.Seconds));
        }

        var speedUp = Math.Exp(logRatios.Average());
        Console.WriteLine($"{speedUp:F1} times as fast as the plain MILP, by geometric mean (at least 5)");
        return speedUp >= 5;
    }
}
