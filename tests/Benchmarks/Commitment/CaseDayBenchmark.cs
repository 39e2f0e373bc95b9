using System.Diagnostics;
using System.Globalization;
using Headroom.TestSupport;
using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>
/// One day of any case folder, with the search's progress against wall-clock and processor time.
/// Takes the folder, the date, the reserve each way in MW, the gap, the time limit in seconds, the number of threads and the droop mode.
/// </summary>
internal sealed class CaseDayBenchmark : IBenchmark, IProgress<StageProgress>
{
    private readonly Stopwatch watch = new();
    private TimeSpan processorAtStart;

    public string Name => "case-day";

    public Task<bool> RunAsync(string[] arguments)
    {
        double Number(int index, double otherwise) => index < arguments.Length ? double.Parse(arguments[index], CultureInfo.InvariantCulture) : otherwise;

        var request = CommitmentRuns.DaysOfFolder(arguments[0], upMw: Number(2, 0), downMw: Number(2, 0))(arguments[1]);
        request.Settings = new CommitmentSettings { Gap = Number(3, 0.01), TimeLimitS = Number(4, 300), Threads = (int)Number(5, 0) };
        request.Settings.Droop = Enum.Parse<DroopMode>(arguments.ElementAtOrDefault(6) ?? "optimised", ignoreCase: true);
        watch.Start();
        processorAtStart = Environment.CpuUsage.TotalTime;
        var result = SearchTrial.Current.Run(request, this);
        var seconds = watch.Elapsed.TotalSeconds;

        Report(new StageProgress { Message = "verifying" });
        var verdict = CommitmentRuns.Verify(request, result.Schedule, result.Cost);
        Report(new StageProgress { Message = $"verified {verdict.Trips.Count} trips" });
        var timed = new TimedCommitment(result, seconds, verdict.Secure);
        Console.WriteLine($"{timed}  peak {CommitmentRuns.PeakGb():F2} GB");
        string[] notes = [.. result.Warnings, .. result.Shortfalls.Take(5).Select(shortfall => shortfall.ToString()), .. verdict.Violations.Take(5).Select(violation => violation.Message)];
        Array.ForEach(notes, Console.WriteLine);
        if (verdict.Secure && request.System.Frequency.Response == ResponseModel.Linear && request.System.Generators.All(unit => unit.Governor is not null))
        {
            CompareWithDiagrams(request, result.Schedule, verdict);
        }

        return Task.FromResult(timed.Reaches(request.Settings.Gap));
    }

    public void Report(StageProgress value)
    {
        var processorS = (Environment.CpuUsage.TotalTime - processorAtStart).TotalSeconds;
        Console.WriteLine($"{watch.Elapsed.TotalSeconds,6:F1} s, processor {processorS,6:F1} s  cost {value.Cost,12:N0}  bound {value.Bound,12:N0}  {value.Message}");
    }

    private static void CompareWithDiagrams(CommitmentRequest request, Schedule schedule, VerificationResult verdict)
    {
        var deepest = verdict.Trips.Where(trip => trip.LostResources.Count == 0).GroupBy(trip => trip.Period).Select(trips => trips.MaxBy(trip => trip.NadirDeviationHz));
        double PlainHz(TripResult trip) => DiagramSwing.NadirDeviationHz(request.System, schedule.Periods[trip.Period], request.Day.Periods[trip.Period].LoadMw, trip.Tripped);
        var errors = deepest.AsParallel().Select(trip => (trip.NadirDeviationHz / PlainHz(trip)) - 1).ToList();
        Console.WriteLine($"each period's deepest nadir is {errors.Min():P2} to {errors.Max():P2} deeper than the block diagrams give");
    }
}
