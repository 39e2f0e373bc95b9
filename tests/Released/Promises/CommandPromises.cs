using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Headroom.Promises;

/// <summary>Every command, option and choice that the command line's help shows.</summary>
internal static partial class CommandPromises
{
    public static IEnumerable<string> Of(string program, params string[] command)
    {
        var help = Help(program, command);
        var name = string.Join(' ', ["command", .. command]);
        var own = command.Length == 0 ? [] : Options(name, Section(help, "Options")).Prepend(name);
        var below = CommandInHelp().Matches(Section(help, "Commands")).SelectMany(inner => Of(program, [.. command, inner.Value]));
        return own.Concat(below);
    }

    private static IEnumerable<string> Options(string command, string section) =>
        from option in OptionInHelp().Matches(section)
        let name = $"{command} {option.Groups["name"]}"
        from line in option.Groups["choice"].Captures.Select(choice => $"{name} {choice}").Prepend(name)
        select line;

    private static string Section(string help, string title) =>
        help.Split("\n\n").SingleOrDefault(part => part.StartsWith($"{title}:", StringComparison.Ordinal)) ?? "";

    private static string Help(string program, string[] command)
    {
        using var process = Process.Start(new ProcessStartInfo("dotnet", [program, .. command, "--help"]) { RedirectStandardOutput = true });
        var help = process.StandardOutput.ReadToEnd().ReplaceLineEndings("\n");
        process.WaitForExit();
        return process.ExitCode == 0 ? help : throw new InvalidOperationException($"'{string.Join(' ', command)} --help' failed.");
    }

    [GeneratedRegex(@"(?<=^  )[a-z][\w-]*", RegexOptions.Multiline)]
    private static partial Regex CommandInHelp();

    [GeneratedRegex(@"^  (?<name>--[\w-]+)( <((?<choice>[a-z][\w-]*)\|)+(?<choice>[\w-]+)>)?", RegexOptions.Multiline)]
    private static partial Regex OptionInHelp();
}
