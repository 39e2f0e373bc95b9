using System.CommandLine;
using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Cli.Frame;

/// <summary>The options of a command that makes a new run from an earlier one.</summary>
internal static class RerunOptions
{
    private static readonly Option<string?> Folder = new("--case")
    {
        Description =
            "Read the inputs again from this case folder. Default: the day's latest for the schedule in force, else the run's own.",
        HelpName = "DIR",
    };

    public static Option<bool> DailyCase { get; } =
        new("--daily-case") { Description = "Have the server read its daily case folder again." };

    public static Option<bool> WhatIf { get; } = new("--what-if")
    {
        Description = "Leave the schedule in force as it is. 'headroom publish' can put the result into force later.",
    };

    public static Option<string?> Reason { get; } = new("--reason") { Description = "Why, for the day's change log.", HelpName = "TEXT" };

    public static Option<string?> Label { get; } =
        new("--label") { Description = "The new run's name in lists. Default: its parent's.", HelpName = "TEXT" };

    public static IReadOnlyList<Option> All { get; } = [Folder, DailyCase, WhatIf, Reason, Label];

    public static Case? ReadCase(ParseResult parsed) => parsed.GetValue(Folder) is { } folder ? CaseReader.Read(folder) : null;
}
