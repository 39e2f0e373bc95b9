using System.CommandLine;
using System.Globalization;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Cli.Terminal;
using Headroom.Grid;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class RunsCommand
{
    private const int DefaultLimit = 50;

    private static readonly Option<int?> Limit = OptionTypes.WholeNumber("--limit", $"How many runs to list. Default {DefaultLimit}.");
    private static readonly Option<bool> Published = new("--published") { Description = "Only runs with a verified, secure schedule." };
    private static readonly Option<bool> InForce = new("--in-force") { Description = "Only each day's schedule in force." };

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "runs", "List runs, newest first.", "headroom runs", "headroom runs --date 2023-05-02 --published --json")
        {
            SharedOptions.Date, Published, InForce, Limit, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var limit = parsed.GetValue(Limit) ?? DefaultLimit;
        if (limit < 1)
        {
            throw new InputException("--limit", "must be 1 or more");
        }

        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        var request = new ListRunsRequest
        {
            Date = parsed.GetValue(SharedOptions.Date)?.Iso() ?? "",
            PublishedOnly = parsed.GetValue(Published),
            InForceOnly = parsed.GetValue(InForce),
        };
        var listed = new RunPage();
        do
        {
            request.PageSize = limit - listed.Runs.Count;
            var page = await session.Runs.ListAsync(request, cancellation);
            listed.Runs.AddRange(page.Runs);
            request.PageToken = listed.NextPageToken = page.NextPageToken;
        }
        while (listed.Runs.Count < limit && listed.NextPageToken.Length > 0);

        Console.WriteLine(parsed.GetValue(SharedOptions.Json) ? ApiJson.Of(listed) : Table([.. listed.Runs]));
        if (listed.NextPageToken.Length > 0)
        {
            await Console.Error.WriteLineAsync("There are older runs; raise --limit to see them.");
        }

        return ExitCodes.Success;
    }

    private static string Table(List<Run> runs)
    {
        if (runs.Count == 0)
        {
            return "No runs.";
        }

        string[][] rows = [["RUN", "STARTED (UTC)", "CASE", "DATE", "STATE", "COST", "GAP", "STANDING", "NOTE"], .. runs.Select(Row)];
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        var lines = rows.Select(row => string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
        return string.Join('\n', lines.Select(OneLine.Of));
    }

    private static string[] Row(Run run) =>
    [
        run.Id,
        run.Created.ToDateTime().ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        run.CaseName,
        run.Spec.Date,
        run.Published ? "published" : run.State.Words(),
        run.Figures is { HasCost: true } ? Figures.Grouped(run.Figures.Cost) : "",
        run.Figures is { HasGap: true } ? Figures.Percent(run.Figures.Gap, 2) : "",
        run.Standing is { Kind: StandingKind.Replaced } ? $"replaced by {run.Standing.ReplacedBy}" : run.Standing?.Words() ?? "",
        string.Join("; ", new[]
        {
            run.Spec.Label,
            run.Spec.Target != StageNames.Verification ? $"up to {run.Spec.Target}" : "",
            run.Spec.Settings.WithoutFrequencyLimits ? "without frequency limits, not secure" : "",
            run.Spec is { ScheduleArtifact.Length: > 0, CheckedRunId: "" } ? "supplied schedule" : "",
            Origin(run),
        }.Where(note => note.Length > 0)),
    ];

    private static string Origin(Run run) => run.Spec switch
    {
        { ReplayedRunId.Length: > 0 } => $"replay of {run.Spec.ReplayedRunId}",
        { CheckedRunId.Length: > 0 } => $"check of {run.Spec.CheckedRunId}",
        { Replan: { } replan } when run.ParentId.Length == 0 || run.ParentId == replan.BaseRunId =>
            $"replan of {replan.BaseRunId} from {new Day { TimeZone = run.TimeZone }.Local(replan.Start):HH:mm}",
        _ when run.ParentId.Length > 0 => $"rerun of {run.ParentId} from {run.RerunStage}",
        _ => "",
    };
}
