namespace Headroom.Cli.Terminal;

/// <summary>What a command has to say besides its result. It goes to standard error.</summary>
internal static class Notices
{
    public static void Note(IEnumerable<string> lines) => Write("note", lines);

    public static void Warn(IEnumerable<string> lines) => Write("warning", lines);

    public static void Fail(IEnumerable<string> lines) => Write("error", lines);

    private static void Write(string kind, IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            // A name with a line break in it must not pass for a notice of its own.
            Console.Error.WriteLine(PlainText.Of($"{kind}: {line}").Replace("\n", "\n  ", StringComparison.Ordinal));
        }
    }
}
