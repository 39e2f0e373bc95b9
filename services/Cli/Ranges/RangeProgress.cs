using Headroom.Cli.Terminal;
using Headroom.Reporting;
using Headroom.V1;
using Spectre.Console;

namespace Headroom.Cli.Ranges;

/// <summary>Progress on standard error: a bar on a terminal, and a line for each day elsewhere.</summary>
internal static class RangeProgress
{
    /// <param name="follow">Reports the range as it changes, and completes when it has ended.</param>
    public static async Task ShowAsync(DayRange start, Func<Action<DayRange>, Task> follow)
    {
        var shown = Ended(start).Select(day => day.Date).ToHashSet();
        Notices.Note([shown.Count > 0 ? $"Resuming range {start.Id}, of which {shown.Count} of {start.Days.Count} days have ended." : $"Started range {start.Id}."]);
        var terminal = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        if (!Console.IsErrorRedirected && terminal.Profile.Capabilities.Ansi)
        {
            await terminal.Progress().Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new RemainingTimeColumn()).StartAsync(display =>
            {
                var bar = display.AddTask(Count(start), maxValue: start.Days.Count);
                return follow(range => (bar.Value, bar.Description) = (Ended(range).Count(), Count(range)));
            });
            return;
        }

        await follow(range =>
        {
            foreach (var day in Ended(range).Where(day => shown.Add(day.Date)))
            {
                Console.Error.WriteLine($"{day.Date} {day.Verdict} in {Figures.Fixed(day.Seconds, 1)} s ({shown.Count} of {range.Days.Count})");
            }
        });
    }

    private static IEnumerable<RangeDay> Ended(DayRange range) => range.Planned.Concat(range.Failed);

    private static string Count(DayRange range) => $"{Ended(range).Count()} of {range.Days.Count} days, {range.Failed.Count()} without a schedule";
}
