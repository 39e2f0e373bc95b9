using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>The best cost and bound against the time that the search has taken.</summary>
internal static class SearchChart
{
    // The y axis reaches at most this far beyond the last cost and bound: the larger of some final gaps and a share of the cost.
    private const double ReachInGaps = 4;
    private const double ReachShare = 0.02;

    private const double PaddingShare = 0.08;

    /// <returns>Null if the search found neither a cost nor a bound.</returns>
    public static Chart? Of(IReadOnlyList<SearchStep> steps)
    {
        Series[] both =
        [
            Line("Cost", steps, step => step.HasCost ? step.Cost : double.NaN),
            Line("Bound", steps, step => step.HasBound ? step.Bound : double.NaN),
        ];
        var found = both.Where(series => series.Values.Any(double.IsFinite)).ToList();
        if (found.Count == 0)
        {
            return null;
        }

        return new("Best cost and estimated bound", "Elapsed time (s)", EndTimes(steps), "Cost units", found)
        {
            Decimals = 0,
            NumericX = true,
            FromZero = false,
            HoldsValues = true,
            YRange = RangeNearTheEnd(found),
        };
    }

    private static Series Line(string name, IReadOnlyList<SearchStep> steps, Func<SearchStep, double> value) =>
        new(name, [.. steps.Select(value)]) { Notes = [.. steps.Select(step => step.Step)] };

    private static List<string> EndTimes(IEnumerable<SearchStep> steps)
    {
        var labels = new List<string>();
        var elapsedS = 0.0;
        foreach (var step in steps)
        {
            elapsedS += step.Seconds;
            labels.Add(Figures.Fixed(elapsedS, 3));
        }

        return labels;
    }

    /// <returns>Null if every value is near the last ones, so that none flattens the rest.</returns>
    private static (double Low, double High)? RangeNearTheEnd(List<Series> lines)
    {
        var lastValues = lines.ConvertAll(line => line.Values.Last(double.IsFinite));
        var lastLow = lastValues.Min();
        var lastHigh = lastValues.Max();
        var reach = Math.Max(ReachInGaps * (lastHigh - lastLow), ReachShare * Math.Abs(lastHigh));
        var values = lines.SelectMany(line => line.Values).Where(double.IsFinite).ToList();
        var near = values.FindAll(value => value >= lastLow - reach && value <= lastHigh + reach);
        if (near.Count == values.Count || reach == 0)
        {
            return null;
        }

        var span = near.Max() - near.Min();
        var padding = PaddingShare * (span > 0 ? span : reach);
        return (near.Min() - padding, near.Max() + padding);
    }
}
