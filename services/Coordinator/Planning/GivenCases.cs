using Headroom.Coordinator.Cases;
using Headroom.Coordinator.DayState;
using Headroom.Grid.Cases;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Coordinator.Planning;

/// <summary>A case that was prepared before a trip or a derating must not undo it in silence.</summary>
internal static class GivenCases
{
    /// <summary>The outages that hold whatever case is given: the daily folder's, and those that operators have entered as such.</summary>
    /// <param name="filed">The day's folder.</param>
    public static IEnumerable<Outage> FirmOutages(DayEdit day, Case filed) =>
        day.EntriesOn(filed).Where(entry => !entry.WithCase).Select(entry => entry.Outage).OfType<Outage>()
            .Concat(day.FollowsFolder ? filed.Outages.Where(outage => outage.Reaches(filed, day.Date)) : []);

    /// <param name="usual">The case that the run would have had.</param>
    /// <param name="firm">See <see cref="FirmOutages"/>.</param>
    /// <param name="from">The start of the run's first period.</param>
    public static IEnumerable<string> Warnings(Case usual, Case given, IEnumerable<Outage> firm, DayEdit day, DateTimeOffset from)
    {
        var (startS, endS) = (from.ToUnixTimeSeconds(), Dates.End(day.Date, usual.TimeZone).ToUnixTimeSeconds());
        var standing = firm.Except(given.Outages).Where(outage => outage.Overlaps(startS, endS)).ToList();
        return
        [
            .. standing.Select(outage =>
                $"{Quote(outage.Generator)} is {InputWords.Extent(outage, usual.TimeZone, day.Date)}, which the new case lacks. "
                + "That holds for the schedule in force until it is ended with 'headroom outages end', or in the daily folder."),
            .. UnitsOut(usual).Except(UnitsOut(given)).Except(standing.Select(outage => outage.Generator))
                .Select(unit => $"{Quote(unit)} had an outage on this day that the new case lacks."),
            .. day.Entries
                .Where(entry => entry.Field is { } field && !Equals(CasePaths.At(usual, field.Path), CasePaths.At(given, field.Path)))
                .Select(entry => $"The new case departs from an operator's entry: {entry.Describe(day.Date)}."),
        ];

        IEnumerable<string> UnitsOut(Case source) =>
            source.Outages.Where(outage => outage.Overlaps(startS, endS)).Select(outage => outage.Generator);
    }
}
