using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Cli.Terminal;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class DayCommand
{
    private static readonly TimeSpan WaitForCheck = TimeSpan.FromSeconds(60);

    private static readonly Argument<string> EntryId = new("ID") { Description = "An entry, as 'headroom day' lists it." };

    public static HeadroomCommand Create()
    {
        var withdraw = new HeadroomCommand(
            "withdraw",
            "Take back an operator's entry, such as a rating, so that the case folder's value holds again.",
            "headroom day withdraw 7be041f9 --reason 'the line is back at its full rating'")
        {
            EntryId, SharedOptions.RequiredReason, SharedOptions.Json, SharedOptions.Connection,
        };
        withdraw.SetAction(WithdrawAsync);
        var command = new HeadroomCommand(
            "day",
            "Show a day's status, entries and change log. Exits with 3 if its schedule fails its check or cannot be checked, and 4 if there is none.",
            "headroom day --date 2023-05-02 --server http://127.0.0.1:8080")
        {
            withdraw, SharedOptions.Date, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction(ShowAsync);
        return command;
    }

    private static async Task<int> ShowAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var date = SharedOptions.RequiredDate(parsed);
        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        return DayReport.Print(await session.CheckedDayAsync(date.Iso(), WaitForCheck, cancellation), parsed.GetValue(SharedOptions.Json));
    }

    private static async Task<int> WithdrawAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var request = new WithdrawEntryRequest { Id = parsed.GetRequiredValue(EntryId), Reason = parsed.GetRequiredValue(SharedOptions.RequiredReason) };
        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        return DayReport.Print(await session.Runs.WithdrawEntryAsync(request, cancellation), parsed.GetValue(SharedOptions.Json));
    }
}
