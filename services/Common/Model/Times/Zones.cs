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

    [GeneratedRegex(@"^(?:UTC|GMT)?([+-])([0-9]{1,2})(?::?([0-5][0-9]))?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FixedOffset();
}
