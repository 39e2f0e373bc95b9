using System.Collections.Frozen;
using System.Globalization;
using System.Text.RegularExpressions;
using Headroom.Grid.Input;
using NodaTime;
using NodaTime.TimeZones;

namespace Headroom.Grid.Times;

/// <summary>Time zones by the names that people and exports give them.</summary>
public static partial class Zones
{
    private static readonly FrozenDictionary<string, string> Ids = DateTimeZoneProviders.Tzdb.Ids
        .Select(id => KeyValuePair.Create(id, id))
        .Concat(TzdbDateTimeZoneSource.Default.WindowsToTzdbIds)
        .DistinctBy(name => name.Key, StringComparer.OrdinalIgnoreCase)
        .ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);

    // Each zone's names for standard time, for summer time, and for whichever of them is in force.
    private static readonly FrozenDictionary<string, ZoneAbbreviation> Abbreviations = new[]
    {
        "Europe/Lisbon 0 WET WEST", "Europe/London 0 - BST", "Europe/Brussels 60 CET CEST", "Europe/Berlin 60 MEZ MESZ",
        "Europe/Athens 120 EET EEST", "Europe/Moscow 180 MSK", "Africa/Johannesburg 120 SAST", "Asia/Kolkata 330 IST",
        "Asia/Tokyo 540 JST", "Asia/Seoul 540 KST", "Australia/Perth 480 AWST", "Australia/Adelaide 570 ACST ACDT",
        "Australia/Sydney 600 AEST AEDT", "Pacific/Auckland 720 NZST NZDT", "America/Halifax -240 AST ADT",
        "America/New_York -300 EST EDT EPT ET", "America/Chicago -360 CST CDT CPT CT", "America/Denver -420 MST MDT MPT MT",
        "America/Los_Angeles -480 PST PDT PPT PT", "America/Anchorage -540 AKST AKDT", "Pacific/Honolulu -600 HST",
    }
    .Select(line => line.Split(' '))
    .SelectMany(words => words.Skip(2).Select((name, index) =>
    {
        var standardS = int.Parse(words[1], CultureInfo.InvariantCulture) * 60;
        return new ZoneAbbreviation(name, words[0], standardS, index < 2 ? standardS + (index * 3600) : null);
    }))
    .ToFrozenDictionary(abbreviation => abbreviation.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The zone with this IANA or Windows name, or this fixed offset ("UTC+01:00"); null if there is none.</summary>
    public static DateTimeZone? Find(string name)
    {
        if (Ids.TryGetValue(name.Trim(), out var id))
        {
            return DateTimeZoneProviders.Tzdb[id];
        }

        var match = FixedOffset().Match(name.Trim());
        if (!match.Success)
        {
            return null;
        }

        var minutes = (int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture) * 60)
            + int.Parse("0" + match.Groups[3].Value, CultureInfo.InvariantCulture);
        return minutes > 14 * 60 ? null : DateTimeZone.ForOffset(Offset.FromSeconds(minutes * (match.Groups[1].Value == "-" ? -60 : 60)));
    }

    /// <summary>Why <see cref="Find"/> found nothing.</summary>
    public static string Unknown(string name)
    {
        var suggestion = Names.Suggestion(name, DateTimeZoneProviders.Tzdb.Ids.Where(id => id.Contains('/', StringComparison.Ordinal)));
        return $"{Wording.Quote(name)} is not a time zone"
            + (suggestion.Length > 0 ? suggestion : "; use a name such as Europe/Berlin, or UTC+01:00");
    }

    internal static ZoneAbbreviation? Abbreviation(ReadOnlySpan<char> name) =>
        Abbreviations.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var abbreviation) ? abbreviation : null;

    /// <summary>The zone that a heading such as "Time (UTC)" or "MTU (CET/CEST)" states, if any.</summary>
    internal static DateTimeZone? InHeading(string heading, DateTimeZone given)
    {
        if (UtcInHeading().Match(heading) is { Success: true } utc)
        {
            return Find("UTC" + utc.Groups[1].Value.Replace(" ", "", StringComparison.Ordinal));
        }

        return Headings.Words(heading)
            .Where(word => word.Length > 2)
            .Select(word => Abbreviation(word))
            .FirstOrDefault(found => found is not null)?.Zone(given);
    }

    [GeneratedRegex(@"^(?:UTC|GMT)?([+-])([0-9]{1,2})(?::?([0-5][0-9]))?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FixedOffset();

    [GeneratedRegex(@"(?:UTC|GMT|(?<![a-zA-Z])(?:utc|gmt)|Utc|Gmt)(?![a-z])( ?[+-] ?[0-9]{1,2}(?::?[0-9]{2})?)?")]
    private static partial Regex UtcInHeading();
}
