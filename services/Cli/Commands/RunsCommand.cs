using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class RunsCommand
{
    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand("runs", "List runs, newest first.", "headroom runs") { SharedOptions.Json, SharedOptions.Connection };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        Console.WriteLine(await session.Runs.ListAsync(new ListRunsRequest(), cancellation));
        return ExitCodes.Success;
    }
}
