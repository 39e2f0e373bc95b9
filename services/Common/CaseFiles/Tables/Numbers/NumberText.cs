using System.Collections.Frozen;
using System.Globalization;

namespace Headroom.Grid.Tables;

/// <summary>Numbers as people and spreadsheets write them.</summary>
internal static class NumberText
{
    private const int LongestNumber = 64;
    private const string Currencies = "$€£¥";

    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> MissingSpellings = new[]
    {
        "", "-", "--", "---", "–", "—", ".", "..", "?", "na", "n/a", "n.a.", "n.a", "<na>",
        "#n/a", "#na", "#nv", "nan", "-nan", "null", "(null)",
        "\\n", "none", "nil", "missing", "no data", "n/e", "n.e.", "nd", "n/d", "n.d.", "k.a.", "n.v.",
    }.ToFrozenSet(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    public static bool IsMissing(ReadOnlySpan<char> text) => MissingSpellings.Contains(text);

    /// <summary>The finite value of the text under one decimal mark, with thousands marks only where they can stand.</summary>
    public static double? Parse(ReadOnlySpan<char> text, DecimalMark mark)
    {
        if (text.Length > LongestNumber)
        {
            return null;
        }

        // East Asian keyboards type digits and signs in a full-width form.
        if (text.ContainsAnyInRange('！', '～'))
        {
            return Parse(
                string.Concat(text.ToArray().Select(letter => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter)), mark);
        }

        var negative = TakeSign(ref text);
        var exponentAt = text.IndexOfAny('e', 'E') is >= 0 and var found ? found : text.Length;
        var markAt = text[..exponentAt].IndexOf(mark == DecimalMark.Point ? '.' : ',') is >= 0 and var at ? at : exponentAt;
        Span<char> plain = stackalloc char[LongestNumber];
        var length = Ungroup(text[..markAt], plain);
        if (length < 0)
        {
            return null;
        }

        text[markAt..].CopyTo(plain[length..]);
        if (markAt < exponentAt)
        {
            plain[length] = '.';
        }

        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain[..(length + text.Length - markAt)], Style, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
            ? (negative ? 0 - value : value)
            : null;
    }

    /// <summary>The value under either mark, for telling numbers from other text.</summary>
    public static double? ParseEither(ReadOnlySpan<char> text) => Parse(text, DecimalMark.Point) ?? Parse(text, DecimalMark.Comma);

    /// <summary>The only mark under which the text is a number, if there is just one.</summary>
    public static DecimalMark? Evidence(ReadOnlySpan<char> text) =>
        !text.ContainsAny('.', ',') ? null : (Parse(text, DecimalMark.Point), Parse(text, DecimalMark.Comma)) switch
        {
            (not null, null) => DecimalMark.Point,
            (null, not null) => DecimalMark.Comma,
            _ => null,
        };

    // Accountants write a negative as (5) or 5-, and a spreadsheet keeps a number as text with a leading apostrophe.
    private static bool TakeSign(ref ReadOnlySpan<char> text)
    {
        if (text is [>= '0' and <= '9', .., >= '0' and <= '9'])
        {
            return false;
        }

        text = text.TrimStart('\'').Trim(Currencies).Trim();
        var (negative, from, to) = text switch
        {
            ['(', .., ')'] => (true, 1, 1),
            ['-' or '−' or '–', ..] => (true, 1, 0),
            [.., '-'] => (true, 0, 1),
            ['+', ..] => (false, 1, 0),
            _ => (false, 0, 0),
        };
        text = text[from..^to].Trim(Currencies).Trim();
        return negative;
    }

    // Copies the whole part's digits. Groups are of three, or of two before the last as in India. -1: not a whole part.
    private static int Ungroup(ReadOnlySpan<char> whole, Span<char> digits)
    {
        var (length, group, separator) = (0, 0, '\0');
        foreach (var letter in whole)
        {
            if (char.IsAsciiDigit(letter))
            {
                digits[length++] = letter;
                group++;
                continue;
            }

            var fits = separator == '\0'
                ? group is >= 1 and <= 3 && whole[0] != '0'
                : letter == separator && (group == 3 || (group == 2 && letter == ','));
            if (!fits || !(letter is '.' or ',' or '\'' or '’' || char.IsWhiteSpace(letter)))
            {
                return -1;
            }

            (separator, group) = (letter, 0);
        }

        return separator == '\0' || group == 3 ? length : -1;
    }
}
