using Headroom.Grid.Input;
using Headroom.Grid.Tables;
using NodaTime;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Times;

/// <summary>Decides the zone of times that state none, from the settings, the headings and the times themselves.</summary>
internal sealed class ZoneChoice
{
    private readonly TableFile table;
    private readonly string heading;
    private readonly TimeFormat format;
    private readonly Findings findings;
    private readonly HeadingZone? stated;

    /// <param name="clock">The column of the times.</param>
    /// <param name="companion">A column whose heading speaks for it where its own does not, such as that of the dates.</param>
    public ZoneChoice(TableFile table, int clock, int companion, TimeFormat format, Findings findings)
    {
        (this.table, this.format, this.findings) = (table, format, findings);
        heading = table.Header[clock];
        stated = HeadingZone.In(table.Label(clock), format.Zone) ?? HeadingZone.In(table.Label(companion), format.Zone)
            ?? (Headings.IsOfAustralianMarket(heading, table.Header) ? HeadingZone.OfAustralianMarket(format.Zone) : null);
    }

    /// <summary>The zone with any daylight saving that it has.</summary>
    public DateTimeZone Prevailing => stated?.Zone ?? format.Zone;

    /// <param name="localTimesS">The first times, on the file's clock.</param>
    /// <param name="followsChanges">Whether they show a change of the clocks.</param>
    /// <param name="areRanges">ENTSO-E's exports, which give ranges, say CET for the prevailing time.</param>
    /// <param name="areAll">Whether the file has no later times, which could lie in the other season.</param>
    public DateTimeZone Decide(List<long> localTimesS, Func<bool> followsChanges, bool areRanges, bool areAll)
    {
        var times = localTimesS.ConvertAll(Instant.FromUnixTimeSeconds);
        var standard = DateTimeZone.ForOffset(StandardClock.OffsetOf(Prevailing, times.FirstOrDefault(ZoneAbbreviation.Recently)));
        if (format.Clock is not null || times.Count == 0)
        {
            return format.Clock == LocalClockKind.Standard ? standard : Prevailing;
        }

        var zone = stated?.Clock == NamedClock.Standard && !followsChanges() ? standard : Prevailing;
        if (!areAll)
        {
            times.Add(times[0] + Duration.FromDays(183));
        }

        bool Differ(DateTimeZone one, DateTimeZone other) => times.Exists(time => one.GetUtcOffset(time) != other.GetUtcOffset(time));
        var summer = DateTimeZone.ForOffset(standard.MinOffset + Offset.FromHours(1));
        var warning = stated?.Clock switch
        {
            NamedClock.Standard when zone == standard && format.Zone.MinOffset != format.Zone.MaxOffset && Differ(standard, format.Zone) =>
                $"is in {stated.Name}, so times are read as {standard.Id} all year, not as in {format.Zone.Id}; "
                + $"set {Setting("clock")} to standard to confirm it, or to prevailing if they follow daylight saving",
            NamedClock.Standard when zone != standard =>
                $"names {stated.Name}, but its times change with the clocks, so they are read in {zone.Id}; "
                + $"set {Setting("clock")} to prevailing to confirm it",
            NamedClock.Either when !areRanges && Differ(standard, zone) && !followsChanges() =>
                $"names {stated.Name}, which is read with daylight saving, in {zone.Id}; "
                + $"set {Setting("clock")} to prevailing to confirm it, or to standard if times keep {standard.Id} all year",
            NamedClock.Summer when Differ(summer, zone) =>
                $"names {stated.Name} also for times in winter, which are read in {zone.Id}; "
                + $"set {Setting("clock")} to prevailing to confirm it",
            null => AboutTitle(standard, Differ),
            _ => null,
        };
        if (warning is not null)
        {
            findings.Warn(table.Name, 0, heading, warning);
        }

        return zone;
    }

    // Words such as "West" and the German "Ist" are names of zones only in capitals, or where the title speaks of time.
    private static bool IsMeant(HeadingZone named, string title) =>
        title.Contains(named.Name, StringComparison.Ordinal) || title.Contains("time", StringComparison.OrdinalIgnoreCase);

    // A title may speak of other times, such as when the report was made, so it is not obeyed.
    private string? AboutTitle(DateTimeZone standard, Func<DateTimeZone, DateTimeZone, bool> differ)
    {
        foreach (var cell in table.Title.SelectMany(row => row).Where(cell => !Headings.IsBookkeeping(cell)))
        {
            if (HeadingZone.In(cell, format.Zone) is not { } named || !IsMeant(named, cell))
            {
                continue;
            }

            var meant = named.Clock != NamedClock.Standard ? named.Zone
                : named.Zone == format.Zone ? standard
                : DateTimeZone.ForOffset(StandardClock.OffsetOf(named.Zone, ZoneAbbreviation.Recently));
            if (differ(meant, format.Zone))
            {
                return $"is read in {format.Zone.Id}, but the title says {Quote(cell)}; "
                    + $"if that holds for the times, set {Setting("time_zone")} to {meant.Id}";
            }
        }

        return null;
    }
}
