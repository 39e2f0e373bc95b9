using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class ReplayCommand
{
    private static readonly Option<string?> Folder = new("--case")
    {
        Description = "Take the measurements, and any outages that have become known, from this case folder. Default: the run's own case.",
        HelpName = "DIR",
    };

    private static readonly Option<string> Out = OptionTypes.ResultFolder("A folder for the report and the replayed periods. Default: write no files.");

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "replay",
            "Meet a run's commitment with the measured load, wind and solar, period by period. An insecure period is a finding, and exits 0.",
            "headroom replay 3f9c2a7be041",
            "headroom replay 3f9c2a7be041 --case my-case --out replayed")
        {
            SharedOptions.RunId, Folder, Out, SettingsOptions.TimeLimit, SettingsOptions.Solver, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var source = parsed.GetValue(Folder) is { } folder ? CaseReader.Read(folder) : null;
        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        var planned = await session.Runs.GetAsync(parsed.GetRequiredValue(SharedOptions.RunId), cancellation);
        var request = new SubmitRunRequest
        {
            ReplayedRunId = planned.Id,
            CaseId = source is null ? "" : await session.UploadAsync(source, cancellation),
            Settings = SettingsOptions.Read(parsed, planned.Spec.Settings),
        };
        return RunOutput.Deliver(await session.RunAsync(request, cancellation), parsed.GetValue(Out), parsed);
    }
}
