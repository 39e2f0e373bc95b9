using System.Globalization;
using System.Text;

namespace Headroom.Grid.Input;

/// <summary>Ids that differ in their characters, and that no reader could tell apart.</summary>
internal static class LookAlikes
{
    // Cyrillic and Greek letters and typographic quotes, and the plain characters that they are drawn like.
    private const string Twins =
        "\u0410\u0412\u0415\u041A\u041C\u041D\u041E\u0420\u0421\u0422\u0425\u0405\u0406\u0408"
        + "\u0430\u0435\u043E\u0440\u0441\u0443\u0445\u0455\u0456\u0458"
        + "\u0391\u0392\u0395\u0396\u0397\u0399\u039A\u039C\u039D\u039F\u03A1\u03A4\u03A5\u03A7\u03BF"
        + "\u2018\u2019\u02BC\u201C\u201D\u2212";

    private const string Plain = "ABEKMHOPCTXSIJ" + "aeopcyxsij" + "ABEZHIKMNOPTYXo" + "'''\"\"-";

    // Full-width forms stand this far above their ASCII characters.
    private const int FullWidthOffset = 0xFEE0;

    /// <summary>The id as it looks: without invisible characters, and with one kind of space, dash and letter.</summary>
    public static string Look(string id)
    {
        if (Ascii.IsValid(id) && !id.Contains("  ", StringComparison.Ordinal))
        {
            return id;
        }

        var look = new StringBuilder(id.Length);
        foreach (var letter in Composed(id).Where(letter => !IsInvisible(letter)).Select(PlainForm))
        {
            var repeatsSpace = letter == ' ' && look.Length > 0 && look[^1] == ' ';
            if (!repeatsSpace)
            {
                look.Append(letter);
            }
        }

        return look.ToString().Trim();
    }

    /// <summary>An accent may be a letter of its own in one file and part of the letter in another.</summary>
    public static string Composed(string text) =>
        Ascii.IsValid(text) || text.Any(letter => char.IsSurrogate(letter) || letter >= '\uFFFE') ? text : text.Normalize();

    /// <summary>For the end of a message that shows both ids. Empty if they are the same.</summary>
    public static string Difference(string id, string other) =>
        id == other ? "" : $" (they only look alike: {Spelt(id)} and {Spelt(other)})";

    private static string Spelt(string id) => Wording.Quote(string.Concat(id.Select(letter =>
        char.IsAscii(letter) ? letter.ToString() : string.Create(CultureInfo.InvariantCulture, $"<U+{(int)letter:X4}>"))));

    // Besides the format characters, these are the variation selectors and the grapheme joiner.
    private static bool IsInvisible(char letter) =>
        char.GetUnicodeCategory(letter) == UnicodeCategory.Format || letter is (>= '\uFE00' and <= '\uFE0F') or '\u034F';

    private static char PlainForm(char letter) => letter switch
    {
        _ when char.IsWhiteSpace(letter) => ' ',
        _ when char.GetUnicodeCategory(letter) == UnicodeCategory.DashPunctuation => '-',
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - FullWidthOffset),
        _ when Twins.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var index => Plain[index],
        _ => letter,
    };
}
