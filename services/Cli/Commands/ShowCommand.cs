using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Cli.Terminal;
using Headroom.Grid.Cases;
using Headroom.Grid.Writing.Pypsa;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class ShowCommand
{
    private static readonly Option<string> Out = OptionTypes.ResultFolder("Also write the result files to this folder.");

    private static readonly Option<string?> Pypsa = new("--pypsa")
    {
        Description = "Also write the system and its schedule to this folder, for PyPSA to open. No file in it is overwritten.",
        HelpName = "DIR",
    };

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "show",
            "Wait for a run to end, print its summary, and exit as it did.",
            "headroom show 3f9c2a7be041",
            "headroom show 3f9c2a7be041 --pypsa network",
            "headroom show 3f9c2a7be041 --out out --server http://127.0.0.1:8080")
        {
            SharedOptions.RunId, Out, Pypsa, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        var run = await session.Runs.GetAsync(parsed.GetRequiredValue(SharedOptions.RunId), cancellation);
        var done = await session.FollowAsync([run], cancellation);
        if (parsed.GetValue(Pypsa) is { } folder)
        {
            WritePypsa(done[0].Result, folder);
        }

        return RunOutput.Deliver(done[0], parsed.GetValue(Out), parsed);
    }

    private static void WritePypsa(RunResult result, string folder)
    {
        if (result.Commitment?.Schedule is not { } schedule)
        {
            Notices.Warn([$"The run has no schedule, so nothing is written to {folder}."]);
            return;
        }

        NewFiles.Write(folder, PypsaExport.Files(result.CaseName, result.System, result.Day, schedule));
        Notices.Note([$"Wrote the network and its schedule to {folder}. In Python, pypsa.Network opens that folder."]);
    }
}
