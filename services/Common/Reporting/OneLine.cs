namespace Headroom.Reporting;

internal static class OneLine
{
    /// <summary>Text with a space for each control character, so that a name cannot break a table's row or forge another.</summary>
    public static string Of(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;
}
