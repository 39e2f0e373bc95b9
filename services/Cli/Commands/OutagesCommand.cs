using System.CommandLine;
using System.Text;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Cli.Terminal;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class OutagesCommand
{
    private static readonly Argument<string> Id = new("ID") { Description = "An operator's outage, as 'headroom outages' lists it." };

    private static readonly Option<string?> At = new("--at")
    {
        Description = "When it ends: a local time such as 18:00, or a date and time in ISO 8601. Default: it is withdrawn, as a false alarm is.",
        HelpName = "TIME",
    };

    public static HeadroomCommand Create()
    {
        var end = new HeadroomCommand(
            "end",
            "End or withdraw an operator's outage, on every day that it reaches.",
            "headroom outages end 7be041f9 --reason 'false alarm' --server http://127.0.0.1:8080",
            "headroom outages end 7be041f9 --at 18:00 --reason 'the leak is mended'")
        {
            Id, At, SharedOptions.RequiredReason, SharedOptions.Json, SharedOptions.Connection,
        };
        end.SetAction(EndAsync);
        var command = new HeadroomCommand(
            "outages", "List each outage that has not ended, as CSV.", "headroom outages --server http://127.0.0.1:8080")
        {
            end, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction(ListAsync);
        return command;
    }

    private static async Task<int> ListAsync(ParseResult parsed, CancellationToken cancellation)
    {
        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        var listed = await session.Runs.OutagesAsync(cancellation);
        Notices.Warn(listed.HasWarning ? [listed.Warning] : []);
        var table = new CsvTable("id", "generator", "start", "end", "available_mw", "source", "reason");
        foreach (var outage in listed.Outages)
        {
            table.Add(outage.Id, outage.Generator, outage.Start, outage.End, CsvCell.Mw(outage.AvailableMw), outage.Source, outage.Reason);
        }

        Console.WriteLine(parsed.GetValue(SharedOptions.Json) ? ApiJson.Of(listed) : Encoding.UTF8.GetString(table.ToBytes()).TrimEnd('\n'));
        return ExitCodes.Success;
    }

    private static async Task<int> EndAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var request = new EndOutageRequest
        {
            Id = parsed.GetRequiredValue(Id),
            At = parsed.GetValue(At) ?? "",
            Reason = parsed.GetRequiredValue(SharedOptions.RequiredReason),
        };
        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        return DayReport.Print(await session.Runs.EndOutageAsync(request, cancellation), parsed.GetValue(SharedOptions.Json));
    }
}
