using System.Text;

namespace Headroom.Grid.Input;

/// <summary>Recognises the East Asian code pages, in which the second byte of a character may be a backslash.</summary>
internal static class DoubleByteText
{
    private static readonly (string Name, string Setting)[] Known = [("Shift-JIS", "shift_jis"), ("GBK", "gbk"), ("Big5", "big5")];
    private static readonly DecoderReplacementFallback Replacement = new("\uFFFD");

    /// <summary>The code pages under which the bytes are valid and give words of ideographs or kana, each with its text.</summary>
    public static IEnumerable<(string Name, string Setting, string Text)> Readings(byte[] bytes)
    {
        TextFile.AllowCodePages();
        return
            from known in Known
            let encoding = Encoding.GetEncoding(known.Setting, EncoderFallback.ReplacementFallback, Replacement)
            let text = encoding.GetString(bytes)
            where HasWords(text)
            select (known.Name, known.Setting, text);
    }

    // An accented Latin letter and the letter after it also make an ideograph, but one that stands alone.
    private static bool HasWords(string text)
    {
        static bool IsWide(char letter) => letter is (>= '\u3000' and <= '\u9FFF') or (>= '\uFF01' and <= '\uFF5E');
        var foreign = text.Count(letter => !char.IsAscii(letter));
        var inWords = Enumerable.Range(0, text.Length)
            .Count(i => IsWide(text[i]) && ((i > 0 && IsWide(text[i - 1])) || (i + 1 < text.Length && IsWide(text[i + 1]))));
        return !text.AsSpan().TrimEnd('\uFFFD').Contains('\uFFFD') && 2 * inWords > foreign;
    }
}
