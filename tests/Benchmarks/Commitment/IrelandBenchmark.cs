using System.Globalization;
using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>
/// Days of ireland-2015, each alone. Takes "free" to leave the frequency limits out, the gap, the time limit in seconds, and dates.
/// Without dates it takes the case's reference days, and compares their costs.
/// </summary>
internal sealed class IrelandBenchmark : IBenchmark
{
    private static readonly Dictionary<string, (double Free, double Secure)> Reference = new()
    {
        ["2015-02-02"] = (4_376_517.70, 4_388_782),
        ["2015-03-29"] = (1_646_913.20, 1_649_074),
        ["2015-11-15"] = (1_251_308.03, 1_252_788),
    };

    public string Name => "ireland";

    public Task<bool> RunAsync(string[] arguments)
    {
        var isFree = arguments.Contains("free");
        var dates = arguments.Where(argument => argument.StartsWith("2015-", StringComparison.Ordinal)).ToList();
        var numbers = arguments.Except([.. dates, "free"]).Select(argument => double.Parse(argument, CultureInfo.InvariantCulture)).ToList();
        var (gap, limitS) = (numbers.Count > 0 ? numbers[0] : 0.001, numbers.Count > 1 ? numbers[1] : 120);
        var (days, met) = (CommitmentRuns.Days("ireland-2015", upMw: 0, downMw: 0), true);
        foreach (var date in dates.Count > 0 ? dates : [.. Reference.Keys])
        {
            var request = days(date);
            if (isFree)
            {
                (request.System, request.Mtdp) = (new PowerSystem(request.System) { Frequency = null }, null);
            }

            var run = CommitmentRuns.Time(request, new CommitmentSettings { Gap = gap, TimeLimitS = limitS });
            var excess = Reference.TryGetValue(date, out var known) ? (run.Result.HorizonCost / (isFree ? known.Free : known.Secure)) - 1 : (double?)null;
            Console.WriteLine($"{date}  {run}  {excess:P3} {(excess is null ? "" : "above the reference")}");
            met &= run.Verified && !(excess > (isFree ? 0.001 : 0.002));
        }

        return Task.FromResult(met);
    }
}
