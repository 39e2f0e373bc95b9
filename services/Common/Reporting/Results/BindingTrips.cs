using Headroom.V1;

namespace Headroom.Reporting.Results;

/// <summary>Consecutive periods in which the same trips reach one limit.</summary>
internal sealed record BindingSpell(int First, int Last, string Limit, string Trips);

internal static class BindingTrips
{
    /// <summary>The earliest first. Every trip is named, however many there are.</summary>
    public static IReadOnlyList<BindingSpell> Spells(RunResult result)
    {
        var assessment = Assessment.Of(result);
        var limits = LimitUses.Held(result).Where(use => use.IsReached)
            .GroupBy(use => (use.Title, Name: assessment.IsBeyondLimit(use.Margin) ? $"{use.Name}, exceeded" : use.Name));
        return [.. limits.SelectMany(uses => Spells(uses.Key.Name, uses)).OrderBy(spell => spell.First)];
    }

    private static List<BindingSpell> Spells(string limit, IEnumerable<LimitUse> reached)
    {
        List<BindingSpell> spells = [];
        foreach (var period in reached.GroupBy(use => use.Period).OrderBy(period => period.Key))
        {
            var trips = string.Join(", ", period.Select(use => use.Loss ?? "(before any trip)").Order(StringComparer.Ordinal));
            if (spells is [.., var last] && last.Last + 1 == period.Key && last.Trips == trips)
            {
                spells[^1] = last with { Last = period.Key };
            }
            else
            {
                spells.Add(new(period.Key, period.Key, limit, trips));
            }
        }

        return spells;
    }
}
