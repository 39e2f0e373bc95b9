using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Cli.Terminal;
using Headroom.Grid.Instances;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class SolveCommand
{
    private static readonly Argument<string> InstanceFile = new("PATH")
    {
        Description = "A PyPSA network, as a CSV folder or .nc, or an instance of UnitCommitment.jl or pglib-uc, as .json or .json.gz.",
    };

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "solve",
            "Solve and check a model of PyPSA, UnitCommitment.jl or pglib-uc.",
            "headroom solve 2020-01-27.json --out out",
            "headroom solve network.nc --gap 0.0001",
            "headroom solve case118.json.gz --gap 0.001 --time-limit 600")
        {
            InstanceFile, SharedOptions.Out, SettingsOptions.Search, SettingsOptions.Seed, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var profile = parsed.GetValue(SharedOptions.Server) is null ? StartupProfile.Start(SharedOptions.StoreFolder(parsed)) : null;
        var settings = SettingsOptions.Read(parsed);
        var reading = Task.Run(() => InstanceReader.Read(parsed.GetRequiredValue(InstanceFile)), cancellation);
        await using var session = await RunSession.OpenAsync(parsed, reading, cancellation);
        var (instance, warnings) = await reading;
        Notices.Warn(warnings);
        var caseId = await session.UploadAsync(instance, cancellation);
        var done = await session.RunAsync(new SubmitRunRequest { CaseId = caseId, Settings = settings }, cancellation);
        var exitCode = RunOutput.Deliver(done, parsed.GetValue(SharedOptions.Out), parsed);
        profile?.Keep();
        return exitCode;
    }
}
