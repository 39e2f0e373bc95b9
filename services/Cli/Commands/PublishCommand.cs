using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Cli.Terminal;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class PublishCommand
{
    private static readonly Option<string?> Replaces = new("--replaces")
    {
        Description = "Refuse unless this run is still the one in force.",
        HelpName = "RUN",
    };

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "publish",
            "Put a secure what-if into force for its day, or an earlier schedule back.",
            "headroom publish 3f9c2a7be041 --reason 'G89 is back early' --server http://127.0.0.1:8080")
        {
            SharedOptions.RunId, SharedOptions.RequiredReason, Replaces, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var request = new PublishRequest
        {
            RunId = parsed.GetRequiredValue(SharedOptions.RunId),
            Reason = parsed.GetRequiredValue(SharedOptions.RequiredReason),
        };
        if (parsed.GetValue(Replaces) is { } replaced)
        {
            request.Replaces = replaced;
        }

        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        var run = await session.Runs.PublishAsync(request, cancellation);
        if (run.Standing.Check is not null)
        {
            Notices.Note([$"Run {run.Id} is in force, and is being checked, as {run.Standing.Check.Cause}."]);
        }

        var day = await session.CheckedDayAsync(run.Spec.Date, TimeSpan.MaxValue, cancellation);
        return DayReport.Print(day, parsed.GetValue(SharedOptions.Json));
    }
}
