using Headroom.Grid.Cases;
using Headroom.Grid.Schedules;
using Headroom.V1;

namespace Headroom.Coordinator.Cases;

/// <summary>What a case says of one day, and whether two cases say the same.</summary>
internal static class DayCases
{
    /// <returns>Null when the case does not cover the day.</returns>
    public static Day? PublishedDay(Case source, string date)
    {
        try
        {
            var day = CaseDays.Day(source, Dates.Parse(date));
            day.Periods.KeepFirst(day.PublishedPeriods);
            return day;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Whether Verification would be asked the same about a schedule of this day.</summary>
    public static bool VerifyAlike(Case one, Case other, string date) =>
        ReferenceEquals(one, other) || (one.System.Equals(other.System) && Equals(PublishedDay(one, date), PublishedDay(other, date)));

    /// <summary>Whether they differ at most in their history, and in the forecast and outages of other days.</summary>
    public static bool PlanAlike(Case one, Case other, string date) =>
        VerifyAlike(one, other, date) && CasePaths.Differences(one, other).TrueForAll(CasePaths.IsSeries);

    /// <summary>Whether this forecast, in the place of the case's own, would leave the day as it is.</summary>
    public static bool ForecastAlike(Case source, DayAheadForecast forecast, string date)
    {
        var other = CasePaths.Editable(source);
        other.Forecast = forecast;
        return VerifyAlike(source, other, date);
    }

    /// <summary>Whether they differ at most in their names and in the order of their lists.</summary>
    public static bool AreEquivalent(Case one, Case other) =>
        ReferenceEquals(one, other) || (one.Outages.ToHashSet().SetEquals(other.Outages) && CasePaths.Differences(one, other).Count == 0);

    /// <summary>The folder with the standing entries laid over it, field by field.</summary>
    /// <param name="entries">Those that stand on the day, oldest first.</param>
    /// <param name="sources">The cases that hold the entries' values, by id.</param>
    /// <returns>The same object when there is nothing to lay over it.</returns>
    public static Case WithEntries(Case folder, IReadOnlyList<DayEntry> entries, IReadOnlyDictionary<string, Case> sources)
    {
        var fields = entries.Select(entry => entry.Field).OfType<ChangedField>().ToList();
        var inputs = fields.Count == 0 ? folder : CasePaths.Editable(folder);
        fields.ForEach(field => CasePaths.Copy(field.Path, sources[field.CaseId], inputs));
        return WithOutages(inputs, entries.Select(entry => entry.Outage).OfType<Outage>());
    }

    /// <returns>The same object when it has them all. An outage of a unit that it lacks is left out.</returns>
    public static Case WithOutages(Case source, IEnumerable<Outage> outages)
    {
        var added = outages.Except(source.Outages).Where(outage => source.System.Generators.Any(unit => unit.Id == outage.Generator)).ToList();
        if (added.Count == 0)
        {
            return source;
        }

        var copy = CasePaths.Editable(source);
        copy.Outages.AddRange(added);
        return copy;
    }

    public static Case WithoutOutages(Case source, IEnumerable<Outage> outages)
    {
        var copy = CasePaths.Editable(source);
        var dropped = outages.ToHashSet();
        copy.Outages.Clear();
        copy.Outages.AddRange(source.Outages.Where(outage => !dropped.Contains(outage)));
        return copy;
    }

    /// <summary>Whether an outage overlaps the day or its look-ahead.</summary>
    public static bool Reaches(this Outage outage, Case source, string date) => outage.Overlaps(
        Dates.Start(date, source.TimeZone).ToUnixTimeSeconds(),
        Dates.End(date, source.TimeZone).AddHours(source.LookAheadHours).ToUnixTimeSeconds());
}
