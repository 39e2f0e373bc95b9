using System.Diagnostics;
using Headroom.Commitment;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Problem;
using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>How building the model and verifying a schedule grow from activsg2000 to five joined copies of it, 10,000 buses.</summary>
internal sealed class JoinedGridBenchmark : IBenchmark
{
    private const int Copies = 5;
    private const double MostGrowth = 8;
    private const double MostBuildS = 5;
    private const double AnyScheduleGap = 0.1;

    // Often enough to see the heap's peak, and seldom enough to take no time from the work.
    private static readonly TimeSpan SamplingPeriod = TimeSpan.FromMilliseconds(10);

    public string Name => "joined-grid";

    public Task<bool> RunAsync(string[] arguments)
    {
        var one = CommitmentRuns.Days("activsg2000", upMw: 400, downMw: 400)(arguments.FirstOrDefault() ?? "2016-07-12");
        var schedule = CommitmentRuns.Time(one, new CommitmentSettings { Gap = AnyScheduleGap }).Result.Schedule;
        one.Mtdp = null;
        var joined = JoinedCopies.Of(one, Copies);
        var joinedSchedule = JoinedCopies.Of(schedule, Copies);

        var built = Compare("building", () => new DayModel(new CutPools(new CommitmentProblem(one))), () => new DayModel(new CutPools(new CommitmentProblem(joined))));
        var verified = Compare("verifying", () => Secure(one, schedule), () => Secure(joined, joinedSchedule));
        return Task.FromResult(built.Growth <= MostGrowth && built.SmallS <= MostBuildS && verified.Growth <= MostGrowth);
    }

    private static VerificationResult Secure(CommitmentRequest request, Schedule schedule)
    {
        var verdict = CommitmentRuns.Verify(request, schedule, claimedCost: null);
        return verdict.Secure ? verdict : throw new InvalidOperationException(verdict.Violations[0].Message);
    }

    private static (double SmallS, double Growth) Compare(string work, Func<object> onSmall, Func<object> onLarge)
    {
        // The first call also compiles the code.
        Measure(onSmall);
        var (small, large) = (Measure(onSmall), Measure(onLarge));
        var (timeGrowth, memoryGrowth) = (large.Seconds / small.Seconds, large.PeakMb / small.PeakMb);
        Console.WriteLine($"{work,-10}{small.Seconds,6:F2} s to {large.Seconds,6:F2} s ({timeGrowth:F1} times), "
            + $"{small.PeakMb,5:F0} MB to {large.PeakMb,5:F0} MB ({memoryGrowth:F1} times); at most {MostGrowth} times");
        return (small.Seconds, Math.Max(timeGrowth, memoryGrowth));
    }

    private static (double Seconds, double PeakMb) Measure(Func<object> work)
    {
        var beforeBytes = GC.GetTotalMemory(forceFullCollection: true);
        var peakBytes = beforeBytes;
        var watch = Stopwatch.StartNew();
        var running = Task.Run(work);
        while (!running.Wait(SamplingPeriod))
        {
            peakBytes = Math.Max(peakBytes, GC.GetTotalMemory(forceFullCollection: false));
        }

        return (watch.Elapsed.TotalSeconds, (peakBytes - beforeBytes) / 1e6);
    }
}
