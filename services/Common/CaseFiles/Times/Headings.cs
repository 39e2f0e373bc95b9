using System.Text.RegularExpressions;
using Headroom.Grid.Input;

namespace Headroom.Grid.Times;

/// <summary>What the heading of a column says about the times in it, in the languages of the common exports.</summary>
internal static partial class Headings
{
    public static IEnumerable<string> Words(string heading) => Word().Matches(heading).Select(word => word.Value.ToLowerInvariant());

    public static bool MarksStart(string heading) =>
        Has(heading, "start", "starting", "begin", "beginning", "from", "hb", "von", "beginn", "anfang", "van", "debut", "début", "inicio")
        || Has(heading, "início", "inizio", "desde", "fra", "från", "alku", "początek", "začátek", "başlangıç", "начало")
        || Holds(heading, "intervalstart", "periodstart", "starttime", "startdate", "startzeit", "beginning", "開始", "开始", "시작");

    // "Time converted to UTC" marks no end.
    public static bool MarksEnd(string heading) => !MarksStart(heading)
        && (Has(heading, "end", "ends", "ending", "ended", "until", "till", "stop", "he", "bis", "ende", "tot", "eind", "einde")
            || Has(heading, "fin", "fine", "fim", "hasta", "até", "término", "til", "slut", "slutt", "loppu", "koniec", "konec", "bitiş")
            || Has(heading, "конец", "окончание", "окончания", "кінець")
            || Holds(heading, "intervalend", "periodend", "hourend", "timeend", "endtime", "enddate", "endzeit", "endedatum", "eindtijd")
            || Holds(heading, "sluttid", "lopetusaika", "päättymisaika", "終了", "结束", "結束", "종료")
            || (Has(heading, "to") && Words(heading).Count(word => word != "utc" && StatedZones.Abbreviation(word) is null) <= 2));

    /// <summary>Whether a title or a value's heading speaks of ends, as in "Load (hour ending)".</summary>
    public static bool SpeaksOfEnds(string text) =>
        Holds(text, "hourending", "hourended", "intervalending", "periodending", "timeending", "endofinterval", "endoftheinterval")
        || Holds(text, "endofperiod", "endoftheperiod", "endofhour", "endofthehour", "endofeach");

    /// <summary>
    /// AEMO's data model stamps each interval with its end, in market time. Its files start a header with I, and a row with D.
    /// </summary>
    public static bool IsOfAustralianMarket(string heading, IReadOnlyList<string> header) =>
        Names.Key(heading) is "settlementdate" or "intervaldatetime" || (header[0] == "I" && Holds(heading, "datetime"));

    public static bool IsAboutTime(string heading) =>
        Holds(heading, "time", "date", "datum", "zeit", "fecha", "epoch", "unix", "stamp")
            || Has(heading, "day", "data", "utc", "mtu", "start", "ts");

    /// <summary>When a figure was published or saved, rather than the time that it is for.</summary>
    public static bool IsBookkeeping(string heading) =>
        Holds(heading, "publi", "creat", "updat", "issue", "modif", "chang", "evaluat")
            || Holds(heading, "version", "export", "download", "runtime", "rundate", "generated", "printed", "erstellt", "更新");

    public static bool IsHour(string heading) =>
        Has(heading, "hour", "hr", "he", "hb", "stunde", "heure", "heures", "hora", "ora", "uur", "godzina", "hodina")
            || Has(heading, "time", "zeit", "uhrzeit", "hhmm") || Holds(heading, "hourending")
            || Has(heading, "hours", "stunden", "horas", "ore", "timme", "tunti", "saat", "óra", "час", "година", "ώρα")
            || Holds(heading, "時", "时", "시간", "시각");

    public static bool IsPeriod(string heading) =>
        Has(heading, "period", "interval", "sp", "isp", "pte", "ptu", "quarter", "position", "periodo", "viertelstunde")
            || Holds(heading, "settlementperiod", "periodid", "timeblock", "コマ") || Has(heading, "block", "periode", "période", "período");

    public static bool IsMinute(string heading) => Names.Key(heading) is "minute" or "minutes" or "min";

    public static bool IsZone(string heading) =>
        Holds(heading, "timezone", "zeitzone", "utcoffset") || Names.Key(heading) is "tz" or "offset";

    private static bool Has(string heading, params string[] words) => Words(heading).Any(words.Contains);

    private static bool Holds(string heading, params string[] parts) => parts.Any(Names.Key(heading).Contains);

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex Word();
}
