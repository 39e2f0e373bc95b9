using Headroom.Cli.Terminal;
using Headroom.Coordinator.Runs;
using Headroom.Reporting;
using Headroom.Reporting.Folders;
using Headroom.Reporting.Ranges;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Cli.Ranges;

/// <summary>A range's result folder and closing summary.</summary>
internal static class RangeOutput
{
    /// <param name="folder">Null: write no files.</param>
    public static async Task DeliverAsync(IRunService runs, RangeOutcome outcome, string? folder, bool asJson, CancellationToken cancellation)
    {
        var small = RangeFiles.Render(outcome);
        var files = ResultFolder.Streamed(small);
        if (folder is not null)
        {
            // A year's schedule is far larger than anything else that the command holds.
            await using var schedule = File.Create(Path.GetTempFileName(), bufferSize: 4096, FileOptions.DeleteOnClose);
            var name = outcome.LeavesLimitsOut ? ResultFiles.InsecureSchedule : ResultFiles.Schedule;
            await JoinAsync(runs, outcome.Range, name, schedule, cancellation);
            if (schedule.Length > 0)
            {
                files[name] = schedule;
            }

            ResultFolder.WriteStreams(folder, files);
        }

        if (asJson)
        {
            NativeOutput.StandardOutput.Write(small[ResultFiles.Summary]);
            return;
        }

        foreach (var line in Summary(outcome).Concat(folder is null ? [] : ClosingSummary.Files(folder, files.Keys)))
        {
            Console.WriteLine(OneLine.Of(line));
        }
    }

    private static async Task JoinAsync(IRunService runs, DayRange range, string name, FileStream joined, CancellationToken cancellation)
    {
        foreach (var day in range.Planned)
        {
            var rows = ResultFiles.Render(await runs.ResultAsync(day.RunId, cancellation), name)!;
            var afterHeader = Array.IndexOf(rows, (byte)'\n') + 1;
            await joined.WriteAsync(rows.AsMemory(joined.Length == 0 ? 0 : afterHeader), cancellation);
        }

        joined.Position = 0;
    }

    private static IEnumerable<string> Summary(RangeOutcome outcome)
    {
        var (range, compared) = (outcome.Range, outcome.Comparison());
        return
        [
            $"{outcome.Title}. {outcome.Headline}",
            .. ClosingSummary.Rows("Note", outcome.Caveats),
            .. ClosingSummary.Rows("Totals", RangeOutcome.Sums.Select(sum => $"{sum.Title}: {RangeOutcome.Total(range, sum.Of)}")),
            .. ClosingSummary.Rows("Difference", outcome.Other is null ? [] :
                [$"from range {outcome.Other.Id}, over the {compared.Days} days that both have planned", .. compared.Sums.Select(sum => $"{sum.Title}: {Figures.Grouped(sum.Own - sum.Other)}")]),
            .. ClosingSummary.Rows("Data", range.DataNotes),
            ClosingSummary.Row("Range", range.Id),
        ];
    }
}
