using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Schedules;

/// <summary>Cuts of a day, and of the lists that have an entry for each of its periods.</summary>
internal static class PeriodLists
{
    public static void KeepFirst<T>(this IList<T> periods, int count)
    {
        while (periods.Count > count)
        {
            periods.RemoveAt(periods.Count - 1);
        }
    }

    public static Day From(this Day day, int firstPeriod)
    {
        var rest = new Day(day) { PublishedPeriods = day.PublishedPeriods - firstPeriod };
        rest.Periods.Clear();
        rest.Periods.AddRange(day.Periods.Skip(firstPeriod));
        return rest;
    }

    public static ReserveResult From(this ReserveResult reserve, int firstPeriod)
    {
        var rest = reserve.Clone();
        rest.Periods.Clear();
        rest.Periods.AddRange(reserve.Periods.Skip(firstPeriod));
        return rest;
    }

    /// <summary>Cuts a whole day's result down to the periods that the run plans or checks.</summary>
    public static void CutTo(this RunResult result, RunSpec spec)
    {
        if (spec is not { Replan.FirstPeriod: var first, CaseId.Length: > 0 } || first + spec.CheckedPeriods == 0)
        {
            return;
        }

        (result.Day, result.Reserve) = (result.Day.From(first), result.Reserve?.From(first));
        if (spec.CheckedPeriods > 0)
        {
            // A check that stops at a seam does not see the day's end, at which the final levels are due.
            result.Day.PublishedPeriods = spec.CheckedPeriods;
            result.Day.Periods.ToList().ForEach(WaiveFinalLevels);
        }
    }

    public static void WaiveFinalLevels(this Period period) =>
        period.Figures.Keys.Where(name => name.EndsWith(".final_mwh", StringComparison.Ordinal)).ToList().ForEach(name => period.Figures[name] = 0);

    /// <summary>What does not hold for a part of a day: the final levels, and the rules over the day.</summary>
    public static void WaiveDaysEnd(this PowerSystem system)
    {
        system.Flexible.Select(resource => resource.Storage).OfType<Storage>().ToList().ForEach(storage => storage.FinalMwh = 0);
        system.Reservoirs.ToList().ForEach(reservoir => reservoir.FinalMwh = 0);

        // They stay at no price, since the day's figures may be their inputs.
        system.Rules.Where(rule => rule.Over == RuleSpan.Day).ToList().ForEach(rule => rule.ShortfallCost = 0);
    }

    /// <summary>The day as the stages that size reserve see it.</summary>
    public static Day WithoutOutages(this Day day)
    {
        var bare = day.Clone();
        bare.Periods.ToList().ForEach(period => period.Figures.Clear());
        foreach (var (_, values) in ResourceKinds.Varying.Where(list => list.Values.FollowsOutages))
        {
            bare.Periods.ToList().ForEach(period => values.In(period).Clear());
        }

        return bare;
    }

    /// <returns>Null before and after the published periods.</returns>
    public static int? PeriodUnderWay(this Day day, DateTimeOffset time)
    {
        var period = Math.Floor((time - day.Periods[0].Start.ToDateTimeOffset()).TotalMinutes / day.PeriodMinutes);
        return period >= 0 && period < day.PublishedPeriods ? (int)period : null;
    }
}
