using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Terminal;
using Headroom.Grid.Demo;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class InitCommand
{
    private static readonly Argument<string> Folder = new("DIR") { Description = "Where to write the case. No file in it is overwritten." };

    private static readonly Option<string?> Network = new("--network")
    {
        Description = "Your copy of the IEEE 118-bus MATPOWER file, in place of the demo's invented network.",
        HelpName = "FILE",
    };

    private static readonly Option<string?> From = new("--from")
    {
        Description = "Start from this MATPOWER file's own network, generators and costs, not from the demo.",
        HelpName = "FILE",
    };

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "init",
            "Write a case folder to edit.",
            "headroom init my-case",
            "headroom init my-case --network pglib_opf_case118_ieee.m",
            "headroom init my-case --from my-grid.m") { Folder, Network, From };
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult parsed)
    {
        var (folder, network) = (parsed.GetRequiredValue(Folder), parsed.GetValue(Network));
        var run = $"headroom run {(folder.Any(char.IsWhiteSpace) ? $"\"{folder}\"" : folder)} --date {DemoCase.Date.Iso()}";
        if (parsed.GetValue(From) is not { } matpowerFile)
        {
            DemoCase.Write(folder, network);
            Console.WriteLine($"Wrote the demo to {folder}. Its history and forecast are simulated.");
            Console.WriteLine($"Next: {run}");
            return ExitCodes.Success;
        }

        if (network is not null)
        {
            throw new InputException("--network", "cannot go with --from, which takes the network from its own file");
        }

        var summary = StarterCase.Start(folder, matpowerFile);
        Notices.Warn(summary.Warnings);
        Console.WriteLine($"Wrote a case to {folder}. Before you rely on it, replace what had to be assumed:");
        Console.WriteLine("  generators.csv  the figures that each row's 'assumed' column names");
        Console.WriteLine("  case.json       the time zone, frequency limits and reserve standards");
        Console.WriteLine("  forecast.csv    a simulated week; and add a history.csv to have secondary reserve sized");
        foreach (var assumption in summary.Assumptions)
        {
            Console.WriteLine(assumption);
        }

        Console.WriteLine($"Next: {run} {summary.RunOptions}");
        return ExitCodes.Success;
    }
}
