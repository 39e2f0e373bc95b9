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
    public static Option<int?> Pieces { get; } = OptionTypes.WholeNumber("--pieces", "With --to: cut the range into this many pieces, and plan them side by side.");

    public static Option<string?> Compare { get; } = new("--compare") { Description = "With --to: compare with this earlier range.", HelpName = "RANGE" };

    /// <exception cref="InputException">An option for a range is given for one day.</exception>
    public static void RefuseOptions(ParseResult parsed)
    {
        if ((parsed.GetResult(Pieces) ?? parsed.GetResult(Compare)) is { } stray)
        {
            throw new InputException(stray.Option.Name, "is only for a range; add --to");
        }
    }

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
        await using var session = await RunSession.OpenAsync(parsed, cancellation, runsAtOnce: spec.Pieces);
        var other = parsed.GetValue(Compare) is { } otherId ? await session.Runs.RangeAsync(otherId, cancellation) : null;
        spec.CaseId = await session.UploadAsync(source, cancellation);
        Notices.Warn(source.Warnings);
        var range = (await RangeFollower.RunAsync(session.Runs, [spec], cancellation))[0];
        await RangeOutput.DeliverAsync(session.Runs, new RangeOutcome(range, other), folder, parsed.GetValue(SharedOptions.Json), cancellation);
        return range.Failed.Select(day => ExitCodeOf(day.State)).DefaultIfEmpty(ExitCodes.Success).Min();
    }

    // The codes for bad input and an interruption promise that no file was touched.
    private static int ExitCodeOf(RunState state) => state is RunState.Invalid or RunState.Cancelled ? ExitCodes.NoSchedule : ExitCodes.Of(state);
}
