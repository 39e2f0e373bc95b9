namespace Headroom.Cli.Terminal;

internal static class PlainText
{
    /// <summary>Text that a terminal shows and does not obey: a name in a case may hold escape codes.</summary>
    public static string Of(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter is not ('\n' or '\t') ? ' ' : letter));
}
