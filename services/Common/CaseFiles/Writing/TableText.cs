using System.Buffers;
using System.Globalization;
using System.Text;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Grid.Writing;

/// <summary>A case's table as CSV, with every digit of its numbers.</summary>
internal static class TableText
{
    // A spreadsheet takes a cell that starts with this for text, and the readers drop it. An apostrophe would become part of an id.
    private const char ZeroWidthSpace = '\u200B';

    // Every delimiter that the readers or a spreadsheet may split on.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;|\"\t\r\n");

    private static readonly OffsetDateTimePattern ToTheMinute = OffsetDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd'T'HH:mmo<+HH:mm>");

    /// <param name="rows">Each cell is a text, a number, a flag, a time or null.</param>
    public static byte[] Of(IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows)
    {
        var text = new StringBuilder();
        foreach (var row in rows.Prepend(header))
        {
            text.AppendJoin(',', row.Select(Cell)).Append('\n');
        }

        // Without a byte-order mark, Excel reads the file in the local code page.
        var content = text.ToString();
        return [.. Ascii.IsValid(content) ? [] : Encoding.UTF8.GetPreamble(), .. Encoding.UTF8.GetBytes(content)];
    }

    public static OffsetDateTime Time(long unixS, string zone) =>
        Instant.FromUnixTimeSeconds(unixS).InZone(DateTimeZoneProviders.Tzdb[zone]).ToOffsetDateTime();

    private static string Cell(object? value) => value switch
    {
        null or double.NaN => "",
        bool flag => flag ? "1" : "0",
        string text => Quoted(text is ['=' or '+' or '-' or '@', ..] ? ZeroWidthSpace + text : text),
        OffsetDateTime time => (time.Second == 0 ? ToTheMinute : OffsetDateTimePattern.Rfc3339).Format(time),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    private static string Quoted(string text) =>
        text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
