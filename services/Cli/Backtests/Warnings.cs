using Headroom.Cli.Terminal;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Cli.Backtests;

internal static class Warnings
{
    private const int MostPrinted = 10;

    /// <summary>Each distinct warning once, with the first day that had it.</summary>
    public static List<string> Across(IReadOnlyList<RunResult> days) =>
    [
        .. from day in days
           from warning in Assessment.Of(day).Warnings
           group day.Day.Date by warning into dates
           let count = dates.Count()
           select count == days.Count ? dates.Key : $"{dates.First()}{(count > 1 ? $" and {count - 1} more" : "")}: {dates.Key}",
    ];

    public static void Print(IReadOnlyList<string> warnings) =>
        Notices.Warn(warnings.Count > MostPrinted ? [.. warnings.Take(MostPrinted), $"and {warnings.Count - MostPrinted} more"] : warnings);
}
