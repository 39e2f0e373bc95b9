using System.Globalization;
using System.Text;

namespace Headroom.Grid.Demo;

internal static class CsvText
{
    /// <summary>A table whose cells need no quotes.</summary>
    public static byte[] Of(IEnumerable<string> header, IEnumerable<object[]> rows)
    {
        var text = new StringBuilder().AppendJoin(',', header).Append('\n');
        foreach (var row in rows)
        {
            text.AppendJoin(',', row.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture))).Append('\n');
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }
}
