using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Cli.Terminal;
using Headroom.Coordinator.Ranges;
using Headroom.Coordinator.Runs;
using Headroom.Reporting.Ranges;
using Headroom.V1;

namespace Headroom.Cli.Ranges;

/// <summary>What <c>run --to</c> does. The coordinator drives the range, and the command follows it.</summary>
internal static class RangeRun
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(5);

    public static Option<int?> Pieces { get; } = OptionTypes.WholeNumber("--pieces", "With --to: cut the range into this many pieces, and plan them side by side.");

    public static Option<string?> Compare { get; } = new("--compare") { Description = "With --to: compare with this earlier range.", HelpName = "RANGE" };

    public static bool IsAsked(ParseResult parsed) => parsed.GetValue(SharedOptions.To) is not null
        || ((parsed.GetResult(Pieces) ?? parsed.GetResult(Compare)) is { } stray ? throw new InputException(stray.Option.Name, "is only for a range; add --to") : false);

    /// <param name="spec">With its settings and the run that it follows.</param>
    public static async Task<int> RunAsync(Case source, RangeSpec spec, ParseResult parsed, CancellationToken cancellation)
    {
        var dates = SharedOptions.Dates(parsed);
        (spec.Date, spec.To, spec.Pieces) = (dates[0].Iso(), dates[^1].Iso(), parsed.GetValue(Pieces) ?? 1);
        if (spec.Pieces is < 1 or > RangePlanner.MostPieces)
        {
            throw new InputException(Pieces.Name, $"must be from 1 to {RangePlanner.MostPieces}");
        }

        if (spec.Pieces > 1 && parsed.GetValue(SharedOptions.Server) is null && parsed.GetValue(SettingsOptions.Threads) is null)
        {
            spec.Settings.Commitment.Threads = Math.Max(Environment.ProcessorCount / spec.Pieces, 1);
        }

        var folder = SharedOptions.OutOf(parsed, spec.Settings);
        RangeOutput.CheckFolder(folder);
        await using var session = await RunSession.OpenAsync(parsed, cancellation, runsAtOnce: spec.Pieces);
        var other = parsed.GetValue(Compare) is { } otherId ? await session.Runs.RangeAsync(otherId, cancellation) : null;
        spec.CaseId = await session.UploadAsync(source, cancellation);
        Notices.Warn(source.Warnings);
        var range = await FollowAsync(session.Runs, await session.Runs.StartRangeAsync(spec, cancellation), cancellation);
        await RangeOutput.DeliverAsync(session.Runs, new RangeOutcome(range, other), folder, parsed.GetValue(SharedOptions.Json), cancellation);
        return range.Failed.Select(day => ExitCodeOf(day.State)).DefaultIfEmpty(ExitCodes.Success).Min();
    }

    // The codes for bad input and an interruption promise that no file was touched.
    private static int ExitCodeOf(RunState state) => state is RunState.Invalid or RunState.Cancelled ? ExitCodes.NoSchedule : ExitCodes.Of(state);

    private static async Task<DayRange> FollowAsync(IRunService runs, DayRange range, CancellationToken cancellation)
    {
        try
        {
            await RangeProgress.ShowAsync(range, async show =>
            {
                while (range.State == RangeState.Running)
                {
                    await Task.Delay(PollInterval, cancellation);
                    show(range = await runs.RangeAsync(range.Id, cancellation));
                }
            });
        }
        catch (OperationCanceledException)
        {
            using var timeout = new CancellationTokenSource(TimeToStop);
            await runs.StopRangeAsync(range.Id, timeout.Token);
            Notices.Note([$"Range {range.Id} is stopped. The same command resumes it."]);
            throw;
        }

        return range.State == RangeState.Finished
            ? range
            : throw new CommandException(ExitCodes.Interrupted, $"range {range.Id} was stopped; the same command resumes it");
    }
}
