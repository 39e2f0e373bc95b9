using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class CancelCommand
{
    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand("cancel", "Stop a run.", "headroom cancel 3f9c2a7be041 --server http://127.0.0.1:8080")
        {
            SharedOptions.RunId, SharedOptions.Connection,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        var run = await session.Runs.CancelAsync(parsed.GetRequiredValue(SharedOptions.RunId), cancellation);
        Console.WriteLine(
            run.State == RunState.Cancelled ? $"Run {run.Id} is cancelled." : $"Run {run.Id} had already ended: {run.State.Words()}.");
        return ExitCodes.Success;
    }
}
