using System.Globalization;
using Headroom.Cli.Frame;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Cli.Terminal;

/// <summary>A day's schedule in force, and how it came to be so.</summary>
internal static class DayReport
{
    /// <returns>The command's exit code.</returns>
    public static int Print(OperatingDay day, bool asJson)
    {
        Console.WriteLine(asJson ? ApiJson.Of(day) : string.Join('\n', Lines(day).Select(OneLine.Of)));
        return day.InForce is null ? ExitCodes.NoSchedule : ExitCodes.Of(day.InForce);
    }

    private static IEnumerable<string> Lines(OperatingDay day)
    {
        var standing = day.InForce?.Standing;
        return
        [
            day.InForce is null ? $"{day.Date}: no schedule is in force." : $"{day.Date}: run {day.InForce.Id}. {standing!.Describe()}",
            .. ClosingSummary.Rows("Check", standing is { FailsCheck: true } ? standing.Check.Findings : []),
            .. ClosingSummary.Rows("Start", standing is { StartNote.Length: > 0 } ? standing.StartNote : null),
            .. ClosingSummary.Rows("Log (UTC)", day.Changes.Select(change =>
                $"{change.Time.ToDateTime().ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)}  {change.Describe()}")),
        ];
    }
}
