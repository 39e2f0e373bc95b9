using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>The same days with linear and with saturating response, each asked for 0.5 % in 60 s. Takes a case, and then dates.</summary>
internal sealed class SaturatingBenchmark : IBenchmark
{
    private const double MostTimeRatio = 2;

    public string Name => "saturating";

    public Task<bool> RunAsync(string[] arguments)
    {
        (string Name, double UpMw, double DownMw, string[] Dates)[] cases =
        [
            ("ieee118", 150, 180, [.. CommitmentRuns.ReferenceDays("ieee118").Select(day => day.Date)]),
            ("rts-gmlc", 100, 100, ["2020-01-01", "2020-04-01", "2020-07-01", "2020-10-01"]),
        ];
        var met = true;
        foreach (var (name, upMw, downMw, usualDates) in cases.Where(each => arguments.Length == 0 || each.Name == arguments[0]))
        {
            var days = CommitmentRuns.Days(name, upMw, downMw);
            var pairs = (arguments.Length > 1 ? arguments[1..] : usualDates).Select(date => Compare(name, date, days(date))).ToList();
            var ratio = pairs.Sum(pair => pair.Saturating.Seconds) / pairs.Sum(pair => pair.Linear.Seconds);
            Console.WriteLine($"{name}: saturating takes {ratio:F2} times as long (at most {MostTimeRatio})");
            met &= ratio <= MostTimeRatio && pairs.TrueForAll(pair => pair.Saturating.Reaches(0.005));
        }

        return Task.FromResult(met);
    }

    private static (TimedCommitment Linear, TimedCommitment Saturating) Compare(string name, string date, CommitmentRequest request)
    {
        var settings = new CommitmentSettings { Gap = 0.005, TimeLimitS = 60 };
        var linear = CommitmentRuns.Time(request, settings);
        var changed = request.Clone();
        changed.System.Frequency.Response = ResponseModel.Saturating;
        var saturating = CommitmentRuns.Time(changed, settings);
        Console.WriteLine($"{name} {date}  linear      {linear}");
        Console.WriteLine($"{name} {date}  saturating  {saturating}  saves {1 - (saturating.Result.HorizonCost / linear.Result.HorizonCost):P1}");
        return (linear, saturating);
    }
}
