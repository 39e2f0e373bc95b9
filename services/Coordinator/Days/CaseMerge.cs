using Headroom.Coordinator.Pipeline;
using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Coordinator.Days;

/// <summary>
/// A day hears of its inputs from the daily case folder and from operators. This three-way merge keeps what one has said
/// when the other changes something else: a new forecast in the folder does not cancel an outage given with a replan.
/// </summary>
internal static class CaseMerge
{
    /// <param name="before">The source as it last was. Null: all of <paramref name="after"/> is news.</param>
    /// <returns>Null when no usable day comes of it.</returns>
    public static Case? Of(Case? before, Case after, Case known, string date)
    {
        var forecast = ForecastOf(after, date);
        if (forecast is not null && known.Equals(before))
        {
            return after;
        }

        var merged = after.Clone();
        foreach (var field in Case.Descriptor.Fields.InDeclarationOrder().Where(field => before is not null && !field.IsRepeated))
        {
            if (Equals(field.Accessor.GetValue(before), field.Accessor.GetValue(after)))
            {
                field.Accessor.SetValue(merged, field.Accessor.GetValue(known));
            }
        }

        // A folder's forecast often moves on to the next day while this one is still under way.
        if (forecast is null || (before is not null && forecast.Equals(ForecastOf(before, date))))
        {
            merged.Forecast = known.Forecast;
        }

        // The parts of two cases need not fit together.
        return new[] { merged, after.Clone() }
            .Select(each => WithOutages(each, before, known))
            .FirstOrDefault(each => IsUsable(each, date));
    }

    /// <summary>Adds the outages that the known case has added, and drops those that it has dropped.</summary>
    private static Case WithOutages(Case target, Case? before, Case known)
    {
        IEnumerable<Outage> earlier = before?.Outages ?? [];
        var units = target.System.Generators.Select(unit => unit.Id).ToHashSet();
        var outages = target.Outages.Except(earlier.Except(known.Outages)).Union(known.Outages.Except(earlier)).ToList();
        target.Outages.Clear();
        target.Outages.AddRange(outages.Where(outage => units.Contains(outage.Generator)));
        return target;
    }

    /// <summary>Whether a schedule of this day meets the same constraints in both.</summary>
    public static bool AgreeOn(Case one, Case other, string date) =>
        one.System.Equals(other.System) && Equals(PublishedDay(one, date), PublishedDay(other, date));

    /// <returns>Null when the case does not cover the day.</returns>
    public static Day? PublishedDay(Case source, string date)
    {
        try
        {
            var day = CaseDays.Day(source, RunData.ParseDate(date));
            day.Periods.KeepFirst(day.PublishedPeriods);
            return day;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static Day? ForecastOf(Case source, string date) => PublishedDay(source, date)?.WithoutOutages();

    private static bool IsUsable(Case source, string date)
    {
        try
        {
            CaseValidator.Validate(source);
            return PublishedDay(source, date) is not null;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
