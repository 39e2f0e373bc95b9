using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class RerunCommand
{
    private static readonly Option<string> Stage = new Option<string>("--stage")
    {
        Description = "The first stage to do again.",
        Required = true,
    }.AcceptOnlyFromAmong([.. StageNames.All]);

    private static readonly Option<string?> Folder = new("--case")
    {
        Description = "Read the inputs again from this case folder. Default: the case as the first run read it.",
        HelpName = "DIR",
    };

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "rerun",
            "Do one stage of a run again, and all that depends on it. Settings that are not given stay as they were.",
            "headroom rerun 3f9c2a7be041 --stage commitment --gap 0.002",
            "headroom rerun 3f9c2a7be041 --stage forecast --case my-case")
        {
            SharedOptions.RunId, Stage, Folder, SharedOptions.Out, SettingsOptions.All, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var source = parsed.GetValue(Folder) is { } folder ? CaseReader.Read(folder) : null;
        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        var parent = await session.Runs.GetAsync(parsed.GetRequiredValue(SharedOptions.RunId), cancellation);
        var request = new RerunRequest
        {
            RunId = parent.Id,
            Stage = parsed.GetRequiredValue(Stage),
            Settings = SettingsOptions.Read(parsed, parent.Spec.Settings),
            CaseId = source is null ? "" : await session.UploadAsync(source, cancellation),
        };
        return RunOutput.Deliver(await session.RerunAsync(request, cancellation), parsed.GetValue(SharedOptions.Out), parsed);
    }
}
