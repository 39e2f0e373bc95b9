using System.Text.RegularExpressions;
using NodaTime;

namespace Headroom.Grid.Times;

/// <summary>The zone that a heading such as "Time (UTC)", "MTU (CET/CEST)" or "Hour (Pacific Standard Time)" states.</summary>
/// <param name="Zone">With its daylight saving, if it has any.</param>
/// <param name="Name">As it is written.</param>
internal sealed partial record HeadingZone(DateTimeZone Zone, string Name, NamedClock Clock)
{
    public static HeadingZone? In(string heading, DateTimeZone given)
    {
        if (Utc().Match(heading) is { Success: true } utc)
        {
            var offset = utc.Groups["offset"].Value.Replace(" ", "", StringComparison.Ordinal).Replace('−', '-');
            return Zones.Find($"UTC{offset}") is { } fixedZone ? new HeadingZone(fixedZone, utc.Value, NamedClock.Prevailing) : null;
        }

        var saysStandard = StandardTime().Match(heading);
        var named = ZoneId().Matches(heading).Select(id => Zones.Find(id.Value)).FirstOrDefault(zone => zone is not null);
        var stated = named is not null ? new HeadingZone(named, named.Id, NamedClock.Prevailing) : Abbreviated(heading, given);
        return saysStandard.Success ? new HeadingZone(stated?.Zone ?? given, saysStandard.Value, NamedClock.Standard) : stated;
    }

    /// <summary>Australia's national market keeps Brisbane's time in every state.</summary>
    public static HeadingZone? OfAustralianMarket(DateTimeZone given) =>
        IsAustralian(given) && given.Id is not ("Australia/Perth" or "Australia/West")
            ? new HeadingZone(DateTimeZoneProviders.Tzdb["Australia/Sydney"], "the Australian market's time", NamedClock.Standard)
            : null;

    private static bool IsAustralian(DateTimeZone zone) => zone.Id.StartsWith("Australia/", StringComparison.Ordinal);

    private static HeadingZone? Abbreviated(string heading, DateTimeZone given)
    {
        var inFull = FullName().Matches(heading)
            .Select(name => string.Concat(name.Groups["word"].Captures.Select(word => word.Value[0])) + "T");
        var names = inFull
            .Concat(NemTime().IsMatch(heading) ? ["AEST"] : [])
            .Concat(Headings.Words(heading)
                .Where(word => word.Length > 2 || heading.Contains($"({word})", StringComparison.OrdinalIgnoreCase)))
            .Select(word => (IsAustralian(given) ? StatedZones.Abbreviation($"A{word}") : null) ?? StatedZones.Abbreviation(word))
            .OfType<ZoneAbbreviation>()
            .Distinct()
            .ToList();
        if (names.Count == 0)
        {
            return null;
        }

        // CST in Shanghai and IST in Dublin are not the standard times that bear those names elsewhere.
        var (name, zone) = (names[0], names[0].Zone(given));
        var isNamesake = StandardClock.OffsetOf(zone, ZoneAbbreviation.Recently).Seconds != name.StandardOffsetS;
        var clock = names.Count > 1 || name.OffsetS is null || isNamesake ? NamedClock.Prevailing
            : name.OffsetS != name.StandardOffsetS ? NamedClock.Summer
            : name.Name is "CET" or "EET" or "WET" ? NamedClock.Either
            : NamedClock.Standard;
        return new HeadingZone(zone, name.Name, clock);
    }

    [GeneratedRegex(
        @"(?:UTC|GMT|(?<![a-zA-Z])(?:utc|gmt)|Utc|Gmt)(?![a-z])(?<offset> ?[+−-] ?[0-9]{1,2}(?::?[0-9]{2})?)?"
        + @"|(?<=[(\[])(?<offset>[+−-][0-9]{2}:[0-9]{2})(?=[)\]])")]
    private static partial Regex Utc();

    [GeneratedRegex(@"\b[A-Z][a-z]+/[A-Z][A-Za-z_]+(?:/[A-Z][A-Za-z_]+)?")]
    private static partial Regex ZoneId();

    [GeneratedRegex(
        @"(?:(?<word>australian)[ _]?)?(?:(?<word>central|eastern|western)[ _]?(?<word>european)|(?<word>new)[ _]?(?<word>zealand)"
        + @"|(?<word>eastern|central|western|mountain|pacific|atlantic|british))"
        + @"[ _]?(?:(?<word>standard|daylight|prevailing|summer)[ _]?)?time",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FullName();

    [GeneratedRegex(@"(?<![a-z])NEM[ _]?time", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NemTime();

    // A Windows name such as "W. Europe Standard Time" includes daylight saving, but reads as standard time all the same.
    [GeneratedRegex(
        @"(?:standard|std\.?|winter|normal)[ _-]?(?:time|zeit|tijd|tid)|time[ _(]+(?:standard|std)(?![a-z])"
        + @"|(?<![a-z])(?:LST|HNE)(?![a-z])|vintertid|talviaika"
        + @"|heure (?:normale|d['’]hiver)|hora(?:rio)? (?:est[aá]ndar|de invierno|padr[aã]o)|ora solare"
        + @"|(?<![a-z])(?:no|non|without|ohne|excl\.?)[ _-](?:DST|daylight|summer time|Sommerzeit)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex StandardTime();
}

/// <summary>Which of a zone's clocks a name stands for.</summary>
internal enum NamedClock
{
    Prevailing,
    Standard,
    Summer,

    /// <summary>Strictly standard time, but as often the name of the whole zone, as CET is.</summary>
    Either,
}
