using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>Consecutive periods in which a unit has the same reduced capacity.</summary>
/// <param name="AvailableMw">0 where the unit is out.</param>
internal sealed record OutageSpell(string Unit, int First, int Last, double AvailableMw);

internal static class Outages
{
    /// <summary>0 where the unit is out, which includes a derating to below its minimum output.</summary>
    public static double AvailableMw(this RunResult result, int unit, int period)
    {
        var generator = result.System.Generators[unit];
        var stated = result.Day.Periods[period].GeneratorAvailableMw;
        var listedMw = stated.Count == 0 ? generator.MaxMw : stated[unit];
        var availableMw = Math.Min(listedMw, result.Day.Periods[period].Figures.GetValueOrDefault($"{generator.Id}.max_mw", listedMw));
        return availableMw < generator.MinMw ? 0 : availableMw;
    }

    public static bool IsOut(this RunResult result, int unit, int period) =>
        result.AvailableMw(unit, period) == 0 && result.System.Generators[unit].MaxMw > 0;

    /// <summary>In the published periods, the earliest first.</summary>
    public static IReadOnlyList<OutageSpell> OutageSpells(this RunResult result)
    {
        if (result.System is null || result.Day is null)
        {
            return [];
        }

        List<OutageSpell> spells = [];
        foreach (var (i, unit) in result.System.Generators.Index())
        {
            for (var t = 0; t < result.Day.PublishedCount(); t++)
            {
                var availableMw = result.AvailableMw(i, t);
                if (spells is [.., var last] && last.Unit == unit.Id && last.Last == t - 1 && last.AvailableMw == availableMw)
                {
                    spells[^1] = last with { Last = t };
                }
                else if (availableMw < unit.MaxMw)
                {
                    spells.Add(new(unit.Id, t, t, availableMw));
                }
            }
        }

        return [.. spells.OrderBy(spell => spell.First)];
    }

    /// <summary>A sentence for each outage in one run's inputs that another's schedule of the same day does not respect.</summary>
    public static IReadOnlyList<string> IgnoredBy(RunResult scheduled, RunResult known)
    {
        const double RoundingMw = 0.001;
        var periods = scheduled.PublishedSchedule();
        var units = scheduled.System.Generators.Index().ToDictionary(unit => unit.Item.Id, unit => unit.Index);
        return periods.Count != known.Day.PublishedCount() ? [] :
        [
            .. from spell in known.OutageSpells()
               where units.ContainsKey(spell.Unit)
               let mw = periods.Take(spell.First..(spell.Last + 1)).Max(period => period.Generators[units[spell.Unit]].PowerMw)
               where mw > spell.AvailableMw + RoundingMw
               select $"{spell.Describe(known.Day)}, and is scheduled at up to {Figures.Grouped(mw, 1)} MW then.",
        ];
    }

    /// <summary>Such as "G89 is out 14:00–24:00".</summary>
    public static string Describe(this OutageSpell spell, Day day) => $"{spell.Unit} is {spell.Extent(day)}";

    public static string Extent(this OutageSpell spell, Day day) =>
        $"{(spell.AvailableMw > 0 ? $"derated to {Figures.Grouped(spell.AvailableMw, 1)} MW" : "out")} "
        + $"{day.Clock(spell.First)}–{day.ClockAtEnd(spell.Last)}";
}
