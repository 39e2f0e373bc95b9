using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Cli.Terminal;
using Headroom.Coordinator.Parsing;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class ReplanCommand
{
    private static readonly Option<string> From = new("--from")
    {
        Description = "The start of the first period to plan again: a local time such as 14:00, or a date and time in ISO 8601.",
        HelpName = "TIME",
        Required = true,
    };

    private static readonly Option<string?> State = new("--state")
    {
        Description =
            "What was measured just before then, as a table with id and any of on, power_mw, hours and charge_mwh. Default: as planned.",
        HelpName = "FILE",
    };

    private static readonly Option<double?> ChangeCost =
        OptionTypes.Number("--change-cost", "COST", "Counted for each start or stop that differs from the old plan. Default 0.");

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "replan",
            "Plan the rest of a run's day again. Its files cover the whole day, with the earlier periods as they were.",
            "headroom replan 3f9c2a7be041 --from 14:00 --outage G89,to=open",
            "headroom replan 3f9c2a7be041 --from 14:00 --outage G89,to=18:00,mw=200 --change-cost 500",
            "headroom replan 3f9c2a7be041 --from 2023-05-02T14:00+02:00 --case my-case --state measured.csv")
        {
            SharedOptions.RunId, From, OutageOption.Option, State, ChangeCost, RerunOptions.All,
            SharedOptions.Out, SettingsOptions.All, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var source = RerunOptions.ReadCase(parsed);
        var state = parsed.GetValue(State) is { } file ? StateFile.Read(file, Notices.Warn) : [];
        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        var parent = await session.Runs.GetAsync(parsed.GetRequiredValue(SharedOptions.RunId), cancellation);
        var request = new ReplanRequest
        {
            RunId = parent.Id,
            From = parsed.GetRequiredValue(From),
            State = { state },
            ChangeCost = parsed.GetValue(ChangeCost) ?? 0,
            Settings = SettingsOptions.Read(parsed, parent.Spec.Settings),
            CaseId = source is null ? "" : await session.UploadAsync(source, cancellation),
            UseDailyCase = parsed.GetValue(RerunOptions.DailyCase),
            WhatIf = parsed.GetValue(RerunOptions.WhatIf),
            Reason = parsed.GetValue(RerunOptions.Reason) ?? "",
            Label = parsed.GetValue(RerunOptions.Label) ?? "",
        };
        if (parsed.GetValue(OutageOption.Option) is [_, ..] outages && parent.HasSecureSchedule)
        {
            var day = (await session.Runs.ResultAsync(parent.Id, cancellation)).Day;
            Array.ForEach(outages, text => OutageOption.AddTo(request, text, day));
        }

        return RunOutput.Deliver(await session.ReplanAsync(request, cancellation), parsed.GetValue(SharedOptions.Out), parsed);
    }
}
