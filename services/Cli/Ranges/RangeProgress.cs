using Headroom.Cli.Terminal;
using Headroom.Reporting;
using Headroom.Reporting.Ranges;
using Headroom.V1;
using Spectre.Console;

namespace Headroom.Cli.Ranges;

/// <summary>Progress on standard error: a bar on a terminal, and a line for each day elsewhere.</summary>
internal static class RangeProgress
{
    /// <param name="follow">Reports the range as it changes, and completes when it has ended.</param>
    public static async Task ShowAsync(DayRange start, Func<Action<DayRange>, Task> follow)
    {
        var shown = start.Ended.Select(day => day.Date).ToHashSet();
        var name = start.Spec.Sample is { Label.Length: > 0 } sample ? $"{start.Id} ({sample.Label})" : start.Id;
        Notices.Note([shown.Count > 0 ? $"Resuming range {name}, of which {shown.Count} of {start.Days.Count} days have ended." : $"Started range {name}."]);
        if (LiveProgress.Terminal() is { } terminal)
        {
            await terminal.Progress().Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new RemainingTimeColumn()).StartAsync(display =>
            {
                var bar = display.AddTask(Count(start), maxValue: start.Days.Count);
                return follow(range => (bar.Value, bar.Description) = (range.Ended.Count(), Count(range)));
            });
            return;
        }

        var hasSchedules = new RangeOutcome(start, Other: null).HasSchedules;
        await follow(range =>
        {
            foreach (var day in range.Ended.Where(day => shown.Add(day.Date)))
            {
                var outcome = hasSchedules && day.Verdict.Length > 0 ? day.Verdict : day.State.Words();
                Console.Error.WriteLine($"{day.Date} {outcome} in {Figures.Fixed(day.Seconds, 1)} s ({shown.Count} of {range.Days.Count})");
            }
        });
    }

    private static string Count(DayRange range) => $"{range.Ended.Count()} of {range.Days.Count} days, {range.Failed.Count()} failed";
}
