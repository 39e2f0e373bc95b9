using System.Globalization;
using System.Text;

namespace Headroom.Grid.Input;

/// <summary>Users' values as they appear in messages: short, on one line and the same in every locale.</summary>
internal static class Wording
{
    public static string Quote(ReadOnlySpan<char> text)
    {
        const int Longest = 80;
        var shown = new StringBuilder("'");
        foreach (var letter in text[..Math.Min(text.Length, Longest)])
        {
            shown.Append(char.IsControl(letter) ? ' ' : letter);
        }

        return shown.Append(text.Length > Longest ? "...'" : "'").ToString();
    }

    /// <summary>A key of case.json, which the series command takes as an option.</summary>
    public static string Setting(string key) => $"'{key}' (--{key.Replace('_', '-')})";

    public static string Show(double value) => value.ToString("G10", CultureInfo.InvariantCulture);

    public static string Utc(long unixS) =>
        DateTime.UnixEpoch.AddSeconds(unixS).ToString("yyyy-MM-dd'T'HH:mm'Z'", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) =>
        string.Create(
            CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : noun.EndsWith('s') || noun.EndsWith('h') ? "es" : "s")}");

    public static string List(IEnumerable<string> items, int most = 8)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(most)) + (all.Count > most ? $" and {all.Count - most} more" : "");
    }

    public static string Span(double seconds) => seconds switch
    {
        >= 3600 when seconds % 3600 == 0 => $"{Show(seconds / 3600)} h",
        >= 60 when seconds % 60 == 0 => $"{Show(seconds / 60)} min",
        _ => $"{Show(seconds)} s",
    };
}
