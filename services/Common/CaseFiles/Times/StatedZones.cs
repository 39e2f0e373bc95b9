using System.Collections.Frozen;
using System.Globalization;

namespace Headroom.Grid.Times;

/// <summary>The time zones that files state in their stamps and headings.</summary>
internal static class StatedZones
{
    // Each zone's names for standard time, for summer time, and for whichever of them is in force.
    private static readonly FrozenDictionary<string, ZoneAbbreviation> Abbreviations = new[]
    {
        "Europe/Lisbon 0 WET WEST", "Europe/London 0 - BST", "Europe/Brussels 60 CET CEST", "Europe/Berlin 60 MEZ MESZ",
        "Europe/Athens 120 EET EEST", "Europe/Moscow 180 MSK", "Africa/Johannesburg 120 SAST", "Asia/Kolkata 330 IST",
        "Asia/Tokyo 540 JST", "Asia/Seoul 540 KST", "Australia/Perth 480 AWST", "Australia/Adelaide 570 ACST ACDT",
        "Australia/Sydney 600 AEST AEDT AET", "Pacific/Auckland 720 NZST NZDT NZT", "America/Halifax -240 AST ADT",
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

    public static ZoneAbbreviation? Abbreviation(ReadOnlySpan<char> name) =>
        Abbreviations.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var abbreviation) ? abbreviation : null;
}
