using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Ranges;
using Headroom.Cli.Runs;
using Headroom.Cli.Terminal;
using Headroom.Grid.Cases;
using Headroom.Grid.Demo;
using Headroom.V1;
using NodaTime;

namespace Headroom.Cli.Commands;

internal static class RunCommand
{
    private static readonly Argument<string?> Folder = new("CASE")
    {
        Description = "The case folder. Without one, the built-in demo.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public static Option<string?> After { get; } = new("--after")
    {
        Description = "Start from the end state of this published run of the day before.",
        HelpName = "RUN",
    };

    private static Option<bool> WithoutLimits { get; } = new("--without-frequency-limits")
    {
        Description = "Leave the frequency limits out. The operator's rules still hold. The result is a what-if, and is not secure.",
    };

    private static Option<bool> CostOfSecurity { get; } = new("--cost-of-security")
    {
        Description = "Then plan the same day without the frequency limits, as a what-if, and say what they cost.",
    };

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "run",
            "Make and verify one day's schedule, or those of a range of days.",
            "headroom run",
            "headroom run my-case --date 2023-05-02 --out out",
            "headroom run my-case --date 2023-05-02 --reserve-up 150 --reserve-down 120 --gap 0.005",
            "headroom run my-case --date 2023-01-01 --to 2023-12-31 --pieces 2 --out year",
            "headroom run my-case --date 2023-05-02 --server http://127.0.0.1:8080")
        {
            Folder, SharedOptions.Date, SharedOptions.To, RangeRun.Pieces, RangeRun.Compare, SharedOptions.Out, After, WithoutLimits, CostOfSecurity,
            SettingsOptions.All, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var profile = parsed.GetValue(SharedOptions.Server) is null ? StartupProfile.Start(SharedOptions.StoreFolder(parsed)) : null;
        var settings = SettingsOptions.Read(parsed);
        settings.WithoutFrequencyLimits = parsed.GetValue(WithoutLimits);
        var folder = parsed.GetValue(Folder);
        var isCosted = parsed.GetValue(CostOfSecurity);
        if (isCosted && (settings.WithoutFrequencyLimits || parsed.GetValue(SharedOptions.Json) || parsed.GetValue(SharedOptions.To) is not null))
        {
            throw new InputException(CostOfSecurity.Name, $"cannot go with {WithoutLimits.Name}, --json or --to");
        }

        if (parsed.GetValue(SharedOptions.To) is not null)
        {
            var spec = new RangeSpec { Settings = settings, PreviousRunId = parsed.GetValue(After) ?? "" };
            return await RangeRun.RunAsync(Read(folder, parsed).Source, spec, parsed, cancellation);
        }

        RangeRun.RefuseOptions(parsed);
        var reading = Task.Run(() => Read(folder, parsed), cancellation);
        await using var session = await RunSession.OpenAsync(parsed, reading, cancellation);
        var (source, date) = await reading;
        var request = new SubmitRunRequest
        {
            CaseId = await session.UploadAsync(source, cancellation),
            Date = date.Iso(),
            Settings = settings,
            PreviousRunId = parsed.GetValue(After) ?? "",
        };
        var done = await session.RunAsync(request, cancellation);
        var summary = isCosted ? ClosingSummary.Of(done.Result).Concat(await SecurityCostLines.AfterRerunAsync(session, done, cancellation)) : null;
        var exitCode = RunOutput.Deliver(done, SharedOptions.OutOf(parsed, settings), parsed, summary);
        profile?.Keep();
        return exitCode;
    }

    private static (Case Source, LocalDate Date) Read(string? folder, ParseResult parsed) => folder is null
        ? (DemoCase.Read(), parsed.GetValue(SharedOptions.Date) ?? DemoCase.Date)
        : (CaseReader.Read(folder), SharedOptions.RequiredDate(parsed));
}
