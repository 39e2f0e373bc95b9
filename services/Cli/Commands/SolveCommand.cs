using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class SolveCommand
{
    private static readonly Argument<string> InstanceFile = new("FILE") { Description = "A pglib-uc instance, in JSON." };

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "solve",
            "Solve and check a pglib-uc instance.",
            "headroom solve 2020-01-27.json --out out",
            "headroom solve 2020-01-27.json --gap 0.001 --time-limit 600")
        {
            InstanceFile, SharedOptions.Out, SettingsOptions.Search, SettingsOptions.Seed, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = SettingsOptions.Read(parsed);
        var file = parsed.GetRequiredValue(InstanceFile);
        var (system, day) = PglibReader.Read(file);
        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        var caseId = await session.UploadAsync(new Instance { Name = Path.GetFileName(file), System = system, Day = day }, cancellation);
        var done = await session.RunAsync(new SubmitRunRequest { CaseId = caseId, Settings = settings }, cancellation);
        return RunOutput.Deliver(done, parsed.GetValue(SharedOptions.Out), parsed);
    }
}
