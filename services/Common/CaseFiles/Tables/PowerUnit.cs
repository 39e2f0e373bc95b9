using System.Globalization;
using System.Text.RegularExpressions;

namespace Headroom.Grid.Tables;

/// <summary>A unit of power or energy, with any multiplier, as a heading states it: "kW", "万kW", "10^3 MWh", "МВт·ч".</summary>
/// <param name="Size">In MW, or in MWh for an energy.</param>
internal sealed partial record PowerUnit(double Size, bool IsEnergy)
{
    private const string Prefix = "(?<prefix>kilo|mega|giga|tera|[kmgt]|[кмг]|кило|мега|гига|キロ|メガ|ギガ|킬로|메가|기가|千|兆|吉)";
    private const string Hours = @"(?<hours>[ ·*.⋅-]?(?:h(?:ours?|rs?|eures?|oras?)?|stunden?|ч(?:ас)?|год)|时|時|アワー|시)";

    /// <summary>What turns a value for an interval of this length into MW.</summary>
    public double ScaleToMw(long stepS) => IsEnergy ? Size * 3600 / stepS : Size;

    /// <summary>Null if the text names no such unit and no multiplier.</summary>
    public static PowerUnit? In(string text)
    {
        var plain = Plain(text);

        // A name comes before its unit, and may look like one: a German "KW" is a power station.
        var matches = Unit().Matches(plain);
        var unit = matches.LastOrDefault(match => InBrackets(plain, match.Index)) ?? matches.LastOrDefault();
        var multipliers = Multiplier().Matches(unit is null ? plain : plain.Remove(unit.Index, unit.Length).Insert(unit.Index, "§"));
        var factor = multipliers.Aggregate(1.0, (product, match) => product * Factor(match));
        return unit is not null ? Of(unit, factor) : multipliers.Count > 0 ? new PowerUnit(factor, IsEnergy: false) : null;
    }

    /// <summary>A unit that no scale turns into MW, such as "MVAr", "%" or "€/MWh"; null if the text names none.</summary>
    public static string? OtherIn(string text)
    {
        var plain = Plain(text);
        return Price().Match(plain) is { Success: true } price ? price.Value
            : !Unit().IsMatch(plain) && Other().Match(plain) is { Success: true } other ? other.Groups["unit"].Value
            : null;
    }

    private static PowerUnit Of(Match unit, double factor)
    {
        var size = factor * unit.Groups["prefix"].Value.ToLowerInvariant() switch
        {
            "" => unit.Groups["kilowatt"].Success ? 1e-3 : unit.Groups["gigawatthour"].Success ? 1e3 : 1e-6,
            "k" or "kilo" or "к" or "кило" or "キロ" or "킬로" or "千" => 1e-3,
            "g" or "giga" or "г" or "гига" or "ギガ" or "기가" or "吉" => 1e3,
            "t" or "tera" => 1e6,
            _ => 1,
        };
        var isJoules = unit.Groups["joule"].Success;
        var isEnergy = isJoules || unit.Groups["hours"].Success || unit.Groups["gigawatthour"].Success;
        return new PowerUnit(isJoules ? size / 3600 : size, isEnergy && !unit.Groups["hourly"].Success);
    }

    private static double Factor(Match multiplier) =>
        multiplier.Groups["exponent"].Success ? Math.Pow(10, int.Parse(multiplier.Groups["exponent"].Value, CultureInfo.InvariantCulture))
        : multiplier.Groups["fraction"].Success ? Math.Pow(10, -multiplier.Groups["fraction"].Length)
        : multiplier.Groups["zeros"].Success ? Math.Pow(10, multiplier.Groups["zeros"].Value.Count(digit => digit == '0'))
        : multiplier.Groups["word"].Value.ToLowerInvariant() switch
        {
            "十" or "tens" => 10,
            "百" or "백" or "hundred" or "hundreds" => 100,
            "万" or "萬" or "만" => 1e4,
            "lakh" or "lakhs" => 1e5,
            "million" or "millions" or "millionen" or "millones" or "mio" or "млн" => 1e6,
            "crore" => 1e7,
            "亿" or "億" or "억" => 1e8,
            "billion" or "billions" or "mrd" or "млрд" => 1e9,
            _ => 1e3,
        };

    private static bool InBrackets(string text, int index) =>
        text.AsSpan(0, index).LastIndexOfAny("([") > text.AsSpan(0, index).LastIndexOfAny(")]");

    // Full-width letters and signs such as ㎿ become plain ones; a raised figure must stay an exponent.
    private static string Plain(string text)
    {
        const int LongestText = 400;
        return string.Concat(Raised().Replace(text[..Math.Min(text.Length, LongestText)], "^$0").Select(letter => letter switch
        {
            >= '！' and <= '～' => $"{(char)(letter - '！' + '!')}",
            '¹' => "1",
            '²' => "2",
            '³' => "3",
            >= '⁴' and <= '⁹' => $"{(char)(letter - '⁴' + '4')}",
            '⁻' => "-",
            '㎾' => "kW",
            '㎿' => "MW",
            '【' => "[",
            '】' => "]",
            _ => $"{letter}",
        }));
    }

    [GeneratedRegex("⁻?[¹²³⁴-⁹]")]
    private static partial Regex Raised();

    // A unit starts a word, or follows one in camel case. A bare W or MU counts only in brackets, or after an underscore.
    [GeneratedRegex(
        @"(?:(?<![a-zа-я])|(?-i:(?<=[a-z])(?=[KMG][Ww]|kW)))"
        + $@"(?:{Prefix}-?(?:w(?:atts?|atios?)?|вт|ватт|ワット|와트|瓦特?|(?<joule>(?-i:J)))|(?<kilowatt>瓩)|watts?"
        + @"|(?<=[(\[]|^)(?:(?-i:W)|вт|(?<gigawatthour>(?-i:MUs?)))(?=h?(?:[)\]]|$))|(?<=_)w(?=h?$))"
        + $@"{Hours}?(?:el?|p|med|avg|ac|dc|s)?(?![a-zа-я])(?<hourly> ?(?:/|per ) ?(?:h|hr|hour|ч)(?![a-z]))?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unit();

    // The unit's place is marked §. A bare power of ten counts only where it cannot be part of a name.
    [GeneratedRegex(
        @"(?<word>[十百千万萬亿億백천만억])(?=[十百千万萬亿億백천만억]* ?§)"
        + @"|(?<![\p{L}])(?<word>tens(?= of)|hundreds?|thousands?|tausend|tsd|milliers|miles(?= de)|тыс"
        + @"|lakhs?|crore|million(?:s|en)?|millones|mio|млн|billions?|mrd|млрд)(?!\p{L})"
        + @"|(?<![\d.])(?:10 ?(?:\^|\*\*)|(?<!\p{L})1e\+?)(?<exponent>-?[0-9]{1,2})(?!\d)"
        + @"|(?:(?<![a-wyz\d])[x×*] ?|(?<=(?:[(\[:_]|\bin|\bof|\ben|^) ?)(?=[\d.,' ]+s?(?: of)?[ _]?§))"
        + @"(?:1(?<zeros>(?:[,.' ]?0)+)|0[.,](?<fraction>0*1))(?![\d^])"
        + @"|(?<![\d.,]|\d[' ])['’]?(?<zeros>000)(?:'?s\b|(?= ?[§)\]]))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Multiplier();

    [GeneratedRegex(
        @"(?:\p{Sc}|\b(?:EUR|USD|GBP|AUD|CAD|NZD|CHF|[DNS][KOE]K|PLN|CZK|JPY|INR|Rs|ct)|円|元) ?(?:/|per ) ?[kMG]Wh?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Price();

    [GeneratedRegex(
        @"(?<![a-z])(?<unit>[kmg]va(?:rh?)?|[км]ва(?:р)?)(?![a-zа-я])"
        + @"|[(\[] ?(?:in )?(?<unit>%|percent|p\.? ?u\.?|m?hz|kv|ka|°[cf]|m/s|w/m\^?2) ?[)\]]",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Other();
}
