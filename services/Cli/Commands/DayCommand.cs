using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Cli.Terminal;

namespace Headroom.Cli.Commands;

internal static class DayCommand
{
    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "day",
            "Show a day's schedule in force and its change log. Exits with 3 if that schedule fails its check, and 4 if there is none.",
            "headroom day --date 2023-05-02 --server http://127.0.0.1:8080")
        {
            SharedOptions.Date, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var date = SharedOptions.RequiredDate(parsed);
        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        return DayReport.Print(await session.Runs.DayAsync(date.Iso(), cancellation), parsed.GetValue(SharedOptions.Json));
    }
}
