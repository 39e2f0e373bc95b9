using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>Consecutive periods in which the same trips reach the same frequency limits.</summary>
internal sealed record BindingSpell(int First, int Last, string Limits, string Trips);

internal static class BindingTrips
{
    /// <summary>A limit with less than this share of it unused counts as reached.</summary>
    private const double ReachedMargin = 0.001;

    public static bool Binds(LimitMargin margin) => margin.Margin < ReachedMargin;

    public static IReadOnlyList<BindingSpell> Spells(RunResult result)
    {
        var binding =
            from measure in FrequencyMeasure.All
            from trip in result.PublishedTrips()
            let margin = new LimitMargin(measure, trip, measure.LimitIn(result.System.Frequency))
            where Binds(margin)
            group margin by trip.Period into period
            orderby period.Key
            select new BindingSpell(
                period.Key, period.Key,
                Explanations.Listed(period.Select(margin => margin.Measure.Title)),
                Explanations.Listed(period.Select(margin => margin.Trip.Name()).Order(StringComparer.Ordinal)));
        List<BindingSpell> spells = [];
        foreach (var next in binding)
        {
            if (spells is [.., var last] && (last.Last + 1, last.Limits, last.Trips) == (next.First, next.Limits, next.Trips))
            {
                spells[^1] = last with { Last = next.Last };
            }
            else
            {
                spells.Add(next);
            }
        }

        return spells;
    }
}
