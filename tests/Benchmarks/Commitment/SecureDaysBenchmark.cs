using System.Globalization;
using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>What a loss margin and limits on flows after a trip cost on the reference days of ieee118. Takes the dates to run, or all.</summary>
internal sealed class SecureDaysBenchmark : IBenchmark
{
    private const double LossMargin = 0.1;
    private const double RatingFactor = 1.05;

    public string Name => "secure-days";

    public Task<bool> RunAsync(string[] arguments)
    {
        var days = CommitmentRuns.Days("ieee118", upMw: 150, downMw: 180);
        var referenceDates = CommitmentRuns.ReferenceDays("ieee118").Select(day => day.Date);
        var met = true;
        foreach (var date in arguments.Length > 0 ? arguments : referenceDates)
        {
            var plain = Run(days(date), holdsFlows: false, lossMargin: 0);
            Console.WriteLine($"{date}  neither {plain}");
            foreach (var (name, holdsFlows, lossMargin) in new[] { ("margin ", false, LossMargin), ("flows  ", true, 0), ("both   ", true, LossMargin) })
            {
                var secured = Run(days(date), holdsFlows, lossMargin);
                var extra = ((secured.Result.HorizonCost / plain.Result.HorizonCost) - 1).ToString("+0.00 %;-0.00 %;0.00 %", CultureInfo.InvariantCulture);
                Console.WriteLine($"{date}  {name} {secured}  {(secured.Verified ? extra : string.Join(' ', secured.Result.Warnings))}");
                met &= secured.Reaches(0.01) || secured.Result.Status == CommitmentStatus.Infeasible;
            }
        }

        return Task.FromResult(met);
    }

    private static TimedCommitment Run(CommitmentRequest request, bool holdsFlows, double lossMargin)
    {
        request.System = request.System.Clone();
        request.System.Frequency.LossMargin = lossMargin;
        if (holdsFlows)
        {
            request.System.Network.GeneratorOutageRatingFactor = RatingFactor;
        }

        return CommitmentRuns.Time(request, new CommitmentSettings { TimeLimitS = 60 });
    }
}
