using Headroom.Reporting;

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
            Console.Error.WriteLine(OneLine.Of($"{kind}: {line}"));
        }
    }
}
