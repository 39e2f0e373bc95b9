using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Cli.Terminal;
using Headroom.Grid.Cases;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class MtdpCommand
{
    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "mtdp",
            "Train the planes that bound the tolerable loss, and report their held-out error.",
            "headroom mtdp my-case --out planes",
            "headroom mtdp my-case --mtdp-method regions --json")
        {
            SharedOptions.Case, SharedOptions.Out, SettingsOptions.Mtdp, SettingsOptions.Seed, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = SettingsOptions.Read(parsed);
        var source = CaseReader.Read(parsed.GetRequiredValue(SharedOptions.Case));
        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        var caseId = await session.UploadAsync(source, cancellation);
        var done = await session.RunAsync(new SubmitRunRequest { CaseId = caseId, Settings = settings, Target = StageNames.Mtdp }, cancellation);
        return RunOutput.Deliver(done, parsed.GetValue(SharedOptions.Out), parsed, done.Result.Mtdp is null ? null : Summary(done.Result));
    }

    private static IEnumerable<string> Summary(RunResult result)
    {
        yield return $"{result.CaseName}: {Figures.Grouped(result.Mtdp.Planes.Count)} MTDP planes.";
        if (result.Mtdp.HeldOut is { } error)
        {
            yield return ClosingSummary.Row("Held out", $"{Figures.Grouped(error.Samples)} simulated trips");
            yield return ClosingSummary.Row(
                "Under", $"by a mean of {Figures.Percent(error.MeanUnderEstimate, 2)}, and at most {Figures.Percent(error.MaxUnderEstimate, 2)}");
            yield return ClosingSummary.Row(
                "Over", $"on {Figures.Percent(error.ShareOverEstimated, 2)} of trips, by at most {Figures.Percent(error.MaxOverEstimate, 2)}");
        }

        yield return ClosingSummary.Row("Run", result.RunId);
    }
}
