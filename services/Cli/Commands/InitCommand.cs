using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Terminal;
using Headroom.Commitment;
using Headroom.Grid.Demo;
using Headroom.Grid.Instances;
using Headroom.Grid.Psse;
using Headroom.Grid.Starter;
using Headroom.Grid.Starter.Models;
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
        Description = "Start from this MATPOWER or PSS/E .raw file, PyPSA network or UnitCommitment.jl instance, not from the demo.",
        HelpName = "FILE",
    };

    private static readonly Option<string?> Dynamics = new("--dynamics")
    {
        Description = "With a .raw file: the .dyr file that gives its machines' inertia and governors.",
        HelpName = "FILE",
    };

    private static readonly Option<string?> Costs = new("--costs")
    {
        Description = "With a .raw file: a MATPOWER file of the same system, for its costs and fuels.",
        HelpName = "FILE",
    };

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "init",
            "Write a case folder to edit.",
            "headroom init my-case",
            "headroom init my-case --network pglib_opf_case118_ieee.m",
            "headroom init my-case --from my-grid.m",
            "headroom init my-case --from my-grid.raw --dynamics my-grid.dyr",
            "headroom init my-case --from network.nc --area Berlin") { Folder, Network, From, Dynamics, Costs, SharedOptions.Area };
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult parsed)
    {
        var (folder, network) = (parsed.GetRequiredValue(Folder), parsed.GetValue(Network));
        var run = $"headroom run {(folder.Any(char.IsWhiteSpace) ? $"\"{folder}\"" : folder)} --date";
        var area = parsed.GetValue(SharedOptions.Area);
        var (source, dynamics, costs) = (parsed.GetValue(From), parsed.GetValue(Dynamics), parsed.GetValue(Costs));
        var isPsse = source is not null && RawFile.IsNamed(source);
        if (!isPsse && (dynamics ?? costs) is not null)
        {
            throw new InputException(dynamics is null ? Costs.Name : Dynamics.Name, "needs --from with a PSS/E .raw file");
        }

        var isModel = source is not null && InstanceReader.IsNamed(source);
        if (area is not null && !isPsse && !isModel)
        {
            throw new InputException(SharedOptions.Area.Name, "needs --from with a PSS/E .raw file or a PyPSA network");
        }

        if (source is null)
        {
            DemoCase.Write(folder, network);
            Console.WriteLine($"Wrote the demo to {folder}. Its history and forecast are simulated.");
            Console.WriteLine($"Next: {run} {DemoCase.Date.Iso()}");
            return ExitCodes.Success;
        }

        if (network is not null)
        {
            throw new InputException("--network", "cannot go with --from, which takes the network from its own file");
        }

        var summary = isPsse ? PsseImport.Start(folder, source, dynamics, costs, area)
            : isModel ? ModelImport.Start(folder, source, area, Optimum)
            : StarterCase.Start(folder, source);
        Notices.Warn(summary.Warnings);
        Console.WriteLine($"Wrote a case to {folder}. Before you rely on it, replace what had to be assumed:");
        Console.WriteLine("  generators.csv  the figures that each row's 'assumed' column names");
        Console.WriteLine("  case.json       the time zone, frequency limits and reserve standards");
        Console.WriteLine(summary.OwnDate is null
            ? "  forecast.csv    a simulated week; and add a history.csv to have secondary reserve sized"
            : "  history.csv     add one to have secondary reserve sized");
        foreach (var assumption in summary.Assumptions)
        {
            Console.WriteLine(assumption);
        }

        Console.WriteLine($"Next: {run} {summary.OwnDate ?? DemoCase.Date.Iso()} {summary.RunOptions}");
        return ExitCodes.Success;
    }

    private static Schedule? Optimum(Instance model)
    {
        Notices.Note(["Solving the whole model, to learn what its links carry between the areas."]);
        var settings = new CommitmentSettings { Gap = 0.001, TimeLimitS = 600 };
        return new CommitmentStage().Run(new CommitmentRequest { System = model.System, Day = model.Day, Settings = settings }).Schedule;
    }
}
