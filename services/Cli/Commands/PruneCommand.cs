using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Cli.Terminal;
using Headroom.Reporting;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Cli.Commands;

internal static class PruneCommand
{
    private static readonly Option<int?> KeepDays = OptionTypes.WholeNumber("--keep-days", "Keep the runs of the last N days. Required.");
    private static readonly Option<bool> DryRun = new("--dry-run") { Description = "Only say what would be removed." };

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "prune",
            "Free a store of old runs. Schedules in force stay, and so does every run that a kept one builds on.",
            "headroom prune --keep-days 90 --dry-run",
            "headroom prune --keep-days 90 --server http://127.0.0.1:8080")
        {
            KeepDays, DryRun, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var request = new PruneRequest
        {
            KeepDays = parsed.GetValue(KeepDays) is >= 0 and var days
                ? days
                : throw new InputException("--keep-days", "is needed, as 0 or more"),
            DryRun = parsed.GetValue(DryRun),
        };
        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        var result = await session.Runs.PruneAsync(request, cancellation);
        var removed = $"{(request.DryRun ? "Would remove" : "Removed")} {Count(result.RunsRemoved, "run")} and "
            + $"{Figures.Fixed(result.BytesRemoved / 1e6, 1)} MB.";
        var kept = result.OldRunsKept > 0 ? $" Kept, as in force or built on: {Count(result.OldRunsKept, "older run")}." : "";
        Console.WriteLine(parsed.GetValue(SharedOptions.Json) ? ApiJson.Of(result) : removed + kept);
        return ExitCodes.Success;
    }
}
