using System.Text.RegularExpressions;
using Headroom.Grid.Input;

namespace Headroom.Grid.Times;

/// <summary>What the heading of a column says about the times in it, in the languages of the common exports.</summary>
internal static partial class Headings
{
    public static IEnumerable<string> Words(string heading) => Word().Matches(heading).Select(word => word.Value.ToLowerInvariant());

    public static bool MarksStart(string heading) =>
        Has(heading, "start", "starting", "begin", "beginning", "from", "hb", "von", "beginn", "anfang", "van", "debut", "début", "inicio")
        || Holds(heading, "intervalstart", "starttime", "startdate", "hourbeginning");

    // Australia's SETTLEMENTDATE, written as one word, is the end of its interval; "Time converted to UTC" is not.
    public static bool MarksEnd(string heading) => !MarksStart(heading)
        && (Has(heading, "end", "ending", "ended", "until", "he", "bis", "ende", "tot", "fin")
            || Holds(heading, "intervalend", "endtime", "enddate", "hourending")
            || (Has(heading, "to") && Words(heading).Count(word => word != "utc" && StatedZones.Abbreviation(word) is null) <= 2)
            || heading == "SETTLEMENTDATE");

    public static bool IsAboutTime(string heading) =>
        Holds(heading, "time", "date", "datum", "zeit", "fecha", "epoch", "unix", "stamp")
            || Has(heading, "day", "data", "utc", "mtu", "start", "ts");

    /// <summary>When a figure was published or saved, rather than the time that it is for.</summary>
    public static bool IsBookkeeping(string heading) =>
        Holds(heading, "publi", "creat", "updat", "issue", "modif", "chang", "evaluat")
            || Holds(heading, "version", "export", "download", "runtime", "rundate");

    public static bool IsHour(string heading) =>
        Has(heading, "hour", "hr", "he", "hb", "stunde", "heure", "heures", "hora", "ora", "uur", "godzina", "hodina")
            || Has(heading, "time", "zeit", "uhrzeit", "hhmm") || Holds(heading, "hourending");

    public static bool IsPeriod(string heading) =>
        Has(heading, "period", "interval", "sp", "isp", "pte", "ptu", "quarter", "position", "periodo", "viertelstunde")
            || Holds(heading, "settlementperiod", "periodid");

    public static bool IsMinute(string heading) => Names.Key(heading) is "minute" or "minutes" or "min";

    public static bool IsZone(string heading) =>
        Holds(heading, "timezone", "zeitzone", "utcoffset") || Names.Key(heading) is "tz" or "offset";

    private static bool Has(string heading, params string[] words) => Words(heading).Any(words.Contains);

    private static bool Holds(string heading, params string[] parts) => parts.Any(Names.Key(heading).Contains);

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex Word();
}
