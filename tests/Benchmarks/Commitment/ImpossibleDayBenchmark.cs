using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>How long an impossible day of ieee118 takes to explain, against planning the same day as it is. Takes dates.</summary>
internal sealed class ImpossibleDayBenchmark : IBenchmark
{
    private static readonly (string Name, double MostTimeRatio, Action<CommitmentRequest> Spoil)[] Causes =
    [
        ("5,000 MW of reserve", 1, request => request.Reserve.Periods.ToList().ForEach(period => period.UpMw = 5000)),
        ("a third of the nadir limit", 3, request => request.System.Frequency.MaxNadirDeviationHz /= 3),
        ("a fifth of the RoCoF limit", 3, request => request.System.Frequency.MaxRocofHzPerS /= 5),
    ];

    public string Name => "impossible-day";

    public Task<bool> RunAsync(string[] arguments)
    {
        var days = CommitmentRuns.Days("ieee118", upMw: 150, downMw: 180);
        var dates = arguments.Length > 0 ? arguments : ["2023-05-02", "2023-04-12"];

        // The first solve also compiles the code.
        CommitmentRuns.Time(days(dates[0]), new CommitmentSettings());
        var met = true;
        foreach (var date in dates)
        {
            var possible = CommitmentRuns.Time(days(date), new CommitmentSettings());
            Console.WriteLine($"{date}  {"as it is",-28}{possible.Seconds,6:F1} s");
            foreach (var (name, mostTimeRatio, spoil) in Causes)
            {
                var request = days(date).Clone();
                spoil(request);
                var run = CommitmentRuns.Time(request, new CommitmentSettings());
                var kinds = string.Join(", ", run.Result.Shortfalls.GroupBy(shortfall => shortfall.Kind).Select(kind => $"{kind.Key} {kind.Sum(shortfall => shortfall.Mw):F0} MW"));
                var ratio = run.Seconds / possible.Seconds;
                Console.WriteLine($"{date}  {name,-28}{run.Seconds,6:F1} s, {ratio:F1} times (at most {mostTimeRatio})  {run.Result.Status}: {kinds}");
                run.Result.Warnings.ToList().ForEach(warning => Console.WriteLine($"    {warning}"));
                met &= run.Result.Shortfalls.Count > 0 && ratio <= mostTimeRatio;
            }
        }

        return Task.FromResult(met);
    }
}
