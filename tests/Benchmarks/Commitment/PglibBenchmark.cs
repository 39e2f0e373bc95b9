using System.Diagnostics;
using Headroom.Commitment;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Problem;
using Headroom.Grid.Cases;
using Headroom.TestSupport;
using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>
/// pglib-uc instances at 0.1 %: the cost against Egret's, and the time against one plain tight MILP on the same HiGHS.
/// Takes parts of the names to run, and `--without plain` to skip that MILP.
/// </summary>
internal sealed class PglibBenchmark : IBenchmark
{
    private const double Gap = 0.001;
    private const double LimitS = 180;

    // Egret had the same gap and limit. Where it found no usable schedule there is no ratio, and the gap must be reached.
    private static readonly (string Name, double? Cost, double Bound)[] Egret =
    [
        ("rts_gmlc_2020-07-06", 3_729_194.92, 3_728_841.76),
        ("rts_gmlc_2020-08-12", 5_061_770.07, 5_061_702.92),
        ("rts_gmlc_2020-06-09", 3_723_123.86, 3_721_386.93),
        ("rts_gmlc_2020-05-05", 2_433_345.59, 2_431_378.21),
        ("rts_gmlc_2020-01-27", 1_232_263.54, 1_228_269.10),
        ("ca_2014-09-01_reserves_3", 48_409.34, 48_404.59),
        ("ca_Scenario400_reserves_3", null, 33_724.23),
        ("ferc_2015-07-01_lw", null, 0),
    ];

    public string Name => "pglib";

    public Task<bool> RunAsync(string[] arguments)
    {
        var met = BuildsQuickly();
        var logRatios = new List<double>();
        foreach (var (name, cost, bound) in Egret.Where(instance => arguments.Length == 0 || arguments.Any(instance.Name.Contains)))
        {
            var settings = new CommitmentSettings { Gap = Gap, TimeLimitS = LimitS };
            var run = CommitmentRuns.Time(Request(name), settings);
            Console.WriteLine($"{name,-26}{run}  {(run.Result.HorizonCost / cost) - 1:against Egret +0.000 %;against Egret -0.000 %}");
            met &= run.Verified && run.Result.HorizonCost >= bound && (cost is null ? run.Reaches(Gap) : run.Result.HorizonCost <= 1.001 * cost);
            met &= run.FirstScheduleS <= LimitS / 5;
            if (cost is not null && !SearchTrial.Current.LeftOut.Contains("plain"))
            {
                var plain = CommitmentRuns.Time(Request(name), new CommitmentSettings(settings) { Strategy = Strategy.Plain });
                Console.WriteLine($"{"  one plain MILP",-26}{plain}");
                logRatios.Add(Math.Log(run.Seconds / plain.Seconds));
            }
        }

        var timeShare = Math.Exp(logRatios.DefaultIfEmpty(double.NegativeInfinity).Average());
        Console.WriteLine($"{timeShare:F2} of the plain MILP's time, by geometric mean (at most 0.5)");
        return Task.FromResult(met && timeShare <= 0.5);
    }

    private static CommitmentRequest Request(string name)
    {
        var (system, day) = PglibReader.Read(Needs.SharedData($"data/pglib-uc/{name}.json"));
        return new CommitmentRequest { System = system, Day = day };
    }

    private static bool BuildsQuickly()
    {
        var request = Request("ferc_2015-07-01_lw");
        var units = request.System.Generators;
        units.AddRange(units.Take(Math.Max(1000 - units.Count, 0)).ToList());
        var watch = Stopwatch.StartNew();
        var model = new DayModel(new CutPools(new CommitmentProblem(request))).Model;
        Console.WriteLine($"{units.Count} units over {request.Day.Periods.Count} periods: {model.Rows.Length:N0} rows built in {watch.Elapsed.TotalSeconds:F2} s (under 3)");
        return watch.Elapsed.TotalSeconds < 3;
    }
}
