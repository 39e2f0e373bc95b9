using System.Buffers;
using System.Globalization;

namespace Headroom.Reporting;

/// <summary>One cell of a <see cref="CsvTable"/>. The default is a blank.</summary>
public readonly record struct CsvCell
{
    // Spreadsheets also split on semicolons and tabs, which could start a cell in mid-text.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    private readonly string? encoded;

    private CsvCell(string encoded) => this.encoded = encoded;

    public static implicit operator CsvCell(string? text) => Text(text);

    public static implicit operator CsvCell(int count) => new(count.ToString(CultureInfo.InvariantCulture));

    public static implicit operator CsvCell(bool flag) => new(flag ? "1" : "0");

    /// <summary>Blank when the value is absent or not finite.</summary>
    public static CsvCell Number(double? value, int decimals) =>
        value is { } number && double.IsFinite(number) ? new(Figures.Fixed(number, decimals)) : default;

    // Most figures of a large schedule are 0.
    public static CsvCell Mw(double? value) => value == 0 ? new("0.000") : Number(value, 3);

    /// <summary>Text that a spreadsheet would run as a formula gets a leading apostrophe.</summary>
    public static CsvCell Text(string? text)
    {
        // Quotes make tabs and line ends safe. Any other control character could command the terminal that prints the file.
        text ??= "";
        if (text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            text = string.Concat(text.Select(letter => char.IsControl(letter) && !NeedQuotes.Contains(letter) ? ' ' : letter));
        }

        // Looking past apostrophes keeps the guard reversible: a reader drops exactly one.
        if (text.TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..])
        {
            text = "'" + text;
        }

        return new(text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
    }

    public override string ToString() => encoded ?? "";
}
