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
            result.Day.PublishedPeriods = spec.CheckedPeriods;
        }
    }

    public static Day WithoutOutages(this Day day)
    {
        var bare = day.Clone();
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
