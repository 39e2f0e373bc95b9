using Headroom.V1;

namespace Headroom.Benchmarks;

/// <summary>
/// The reference days of activsg2000 at a 0.1 % gap. With "outages" first, at 1 % with line N-1 and flows after trips held too.
/// Takes other dates.
/// </summary>
internal sealed class LargeGridBenchmark : IBenchmark
{
    private const double RatingFactor = 1.2;

    public string Name => "large-grid";

    public Task<bool> RunAsync(string[] arguments)
    {
        var holdsOutages = arguments is ["outages", ..];
        var dates = arguments[(holdsOutages ? 1 : 0)..];
        var days = CommitmentRuns.Days("activsg2000", upMw: 400, downMw: 400);
        var references = CommitmentRuns.ReferenceDays("activsg2000").ToDictionary();
        var met = true;
        foreach (var date in dates.Length > 0 ? dates : [.. references.Keys])
        {
            met &= holdsOutages ? WithOutages(days(date)) : Intact(days(date), references.GetValueOrDefault(date, double.NaN));
        }

        Console.WriteLine($"peak memory {CommitmentRuns.PeakGb():F2} GB (under 4)");
        return Task.FromResult(met && CommitmentRuns.PeakGb() < 4);
    }

    private static bool Intact(CommitmentRequest request, double bestKnown)
    {
        var settings = new CommitmentSettings { Gap = 0.001, TimeLimitS = 120 };
        var run = CommitmentRuns.Time(request, settings);
        var aboveBest = (run.Result.HorizonCost / bestKnown) - 1;
        Console.WriteLine($"{request.Day.Date}  {run}  against the best known {aboveBest:+0.000 %;-0.000 %;0.000 %}");
        return run.Meets(settings) && aboveBest is not > 0.001;
    }

    private static bool WithOutages(CommitmentRequest request)
    {
        request.System.Network.OutageRatingFactor = RatingFactor;
        request.System.Network.GeneratorOutageRatingFactor = RatingFactor;
        var run = CommitmentRuns.Time(request, new CommitmentSettings { TimeLimitS = 600 });
        Console.WriteLine($"{request.Day.Date}  {run}");
        foreach (var named in run.Result.Shortfalls.GroupBy(shortfall => (shortfall.Kind, shortfall.Resource)).Take(10))
        {
            Console.WriteLine($"  {named.Key.Kind} {named.Key.Resource}: up to {named.Max(shortfall => shortfall.Mw):F1} MW in {named.Count()} periods");
        }

        return run.Reaches(0.01) || run.Result.Shortfalls.Count > 0;
    }
}
