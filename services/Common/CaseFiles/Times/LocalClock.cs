using NodaTime;

namespace Headroom.Grid.Times;

/// <summary>The instants, in Unix seconds, that a written time can mean: one, or two in a repeated hour.</summary>
internal readonly record struct Instants(long EarlyS, long LateS);

/// <summary>Turns local times into instants.</summary>
internal sealed class LocalClock(DateTimeZone zone)
{
    private readonly Dictionary<string, DateTimeZone> zonesByAbbreviation = [];
    private (DateTimeZone? Zone, long FromS, long ToS, int OffsetS) steady;

    /// <summary>Null for a time that the clocks skipped, or that names an offset which was not in force.</summary>
    /// <param name="stamp">Gives the zone.</param>
    /// <param name="localS">Seconds since 1970 on the local clock.</param>
    public Instants? Resolve(in Stamp stamp, long localS)
    {
        if (stamp.OffsetS is { } offsetS)
        {
            return new Instants(localS - offsetS, localS - offsetS);
        }

        var stampZone = ZoneOf(stamp);
        var instants = InZone(stampZone, localS);
        if (instants is not { } both)
        {
            return null;
        }

        if (stamp.Abbreviation is { OffsetS: { } namedS } named)
        {
            bool Fits(long unixS) => localS - unixS == namedS
                || stampZone.GetZoneInterval(Instant.FromUnixTimeSeconds(unixS)).Name == named.Name;
            return Fits(both.EarlyS) ? both with { LateS = both.EarlyS } : Fits(both.LateS) ? both with { EarlyS = both.LateS } : null;
        }

        return stamp.SecondPass switch
        {
            true => both with { EarlyS = both.LateS },
            false => both with { LateS = both.EarlyS },
            null => both,
        };
    }

    /// <summary>Why <see cref="Resolve"/> gave nothing.</summary>
    public string WhyNot(in Stamp stamp) =>
        (stamp.Abbreviation is { OffsetS: not null } named
            ? $"names {named.Name}, which was not in force then in {ZoneOf(stamp).Id}"
            : $"does not exist in {ZoneOf(stamp).Id}, where the clocks skipped it")
        + $"; if the file keeps one offset all year, set {Input.Wording.Setting("time_zone")} to it, such as UTC or UTC+01:00";

    public DateTimeZone ZoneOf(in Stamp stamp)
    {
        if (stamp.Zone is not null || stamp.Abbreviation is not { } abbreviation)
        {
            return stamp.Zone ?? zone;
        }

        return zonesByAbbreviation.TryGetValue(abbreviation.Name, out var known)
            ? known
            : zonesByAbbreviation[abbreviation.Name] = abbreviation.Zone(zone);
    }

    private Instants? InZone(DateTimeZone inZone, long localS)
    {
        if (ReferenceEquals(inZone, steady.Zone) && localS >= steady.FromS && localS < steady.ToS)
        {
            return new Instants(localS - steady.OffsetS, localS - steady.OffsetS);
        }

        var mapping = inZone.MapLocal(Instant.FromUnixTimeSeconds(localS).InUtc().LocalDateTime);
        var (early, late) = (mapping.EarlyInterval, mapping.LateInterval);

        // Two days from any change of the clocks, one subtraction does.
        const long MarginS = 2 * Stamp.SecondsPerDay;
        var fromS = early.HasStart ? early.Start.ToUnixTimeSeconds() + MarginS : long.MinValue;
        steady = (inZone, fromS, early.HasEnd ? early.End.ToUnixTimeSeconds() - MarginS : long.MaxValue, early.WallOffset.Seconds);
        return mapping.Count == 0 ? null : new Instants(localS - early.WallOffset.Seconds, localS - late.WallOffset.Seconds);
    }
}
