using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Cli.Terminal;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class RerunCommand
{
    private static readonly Option<string> Stage = new Option<string>("--stage")
    {
        Description = "The first stage to do again.",
        DefaultValueFactory = _ => StageNames.Commitment,
    }.AcceptOnlyFromAmong([.. StageNames.All]);

    private static readonly Option<bool> WithoutLimits = new("--without-frequency-limits")
    {
        Description = "Give the cost of frequency security, by planning the same day without those limits. The result is a what-if, "
            + "and is not secure.",
    };

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "rerun",
            "Do one stage of a run again, and all that depends on it. Settings that are not given stay as they were.",
            "headroom rerun 3f9c2a7be041 --stage commitment --gap 0.002",
            "headroom rerun 3f9c2a7be041 --stage forecast --case my-case --reason 'new wind forecast'",
            "headroom rerun 3f9c2a7be041 --what-if --reserve-up 0 --reserve-down 0 --out trial",
            "headroom rerun 3f9c2a7be041 --without-frequency-limits --out trial")
        {
            SharedOptions.RunId, Stage, RerunOptions.All, WithoutLimits,
            SharedOptions.Out, SettingsOptions.All, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var source = RerunOptions.ReadCase(parsed);
        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        var parent = await session.Runs.GetAsync(parsed.GetRequiredValue(SharedOptions.RunId), cancellation);
        var request = new RerunRequest
        {
            RunId = parent.Id,
            Stage = parsed.GetRequiredValue(Stage),
            Settings = SettingsOptions.Read(parsed, parent.Spec.Settings),
            CaseId = source is null ? "" : await session.UploadAsync(source, cancellation),
            UseDailyCase = parsed.GetValue(RerunOptions.DailyCase),
            WhatIf = parsed.GetValue(RerunOptions.WhatIf),
            Reason = parsed.GetValue(RerunOptions.Reason) ?? "",
            Label = parsed.GetValue(RerunOptions.Label) ?? "",
        };
        request.Settings.WithoutFrequencyLimits |= parsed.GetValue(WithoutLimits);
        var done = await session.RerunAsync(request, cancellation);
        var securityCost = parsed.GetValue(SharedOptions.Json) ? [] : await SecurityCostLines.OfAsync(session, parent, done.Run, cancellation);
        return RunOutput.Deliver(done, SharedOptions.OutOf(parsed, request.Settings), parsed, ClosingSummary.Of(done.Result).Concat(securityCost));
    }
}
