using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;

namespace Headroom.Cli.Commands;

internal static class ShowCommand
{
    private static readonly Option<string> Out = OptionTypes.ResultFolder("Also write the result files to this folder.");

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "show",
            "Wait for a run to end, print its summary, and exit as it did.",
            "headroom show 3f9c2a7be041",
            "headroom show 3f9c2a7be041 --out out --server http://127.0.0.1:8080")
        {
            SharedOptions.RunId, Out, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        var run = await session.Runs.GetAsync(parsed.GetRequiredValue(SharedOptions.RunId), cancellation);
        var done = await session.FollowAsync([run], cancellation);
        return RunOutput.Deliver(done[0], parsed.GetValue(Out), parsed);
    }
}
