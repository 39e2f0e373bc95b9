using System.Globalization;
using Google.Protobuf.WellKnownTypes;
using Headroom.Cli.Frame;
using Headroom.Coordinator.Cases;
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
        return day.InForce switch
        {
            null => ExitCodes.NoSchedule,
            { Standing.Check.State: CheckState.Pending } => ExitCodes.NotSecure,
            var inForce => ExitCodes.Of(inForce),
        };
    }

    /// <summary>An entry that has just been ended or withdrawn.</summary>
    public static int Print(DayEntry entry, bool asJson)
    {
        var line = $"Entry {entry.Id} {(entry.Withdrawn is null ? "now reads" : "is withdrawn")}: {entry.Describe(date: "")}.";
        Console.WriteLine(asJson ? ApiJson.Of(entry) : OneLine.Of(line));
        return ExitCodes.Success;
    }

    private static IEnumerable<string> Lines(OperatingDay day)
    {
        var standing = day.InForce?.Standing;

        // A server of an earlier release gives no status.
        IEnumerable<string?> status = day.Status is { } given
            ? [$"{given.Colour}. {given.Headline}", .. given.Reasons]
            : [.. StandingNotes.FailedCheck(standing?.Check), standing is { StartNote.Length: > 0 } ? standing.StartNote : null];
        return
        [
            day.InForce is null ? $"{day.Date}: no schedule is in force." : $"{day.Date}: run {day.InForce.Id}. {standing!.Describe()}",
            .. ClosingSummary.Rows("Status", status),
            .. ClosingSummary.Rows("Entries", day.Entries.Select(entry => $"{entry.Id}  {entry.Describe(day.Date)} ({Author(entry.Entered)})")),
            .. ClosingSummary.Rows("Log (UTC)", day.Changes.Select(change => $"{Utc(change.Time)}  {change.Describe()}")),
        ];
    }

    private static string Author(Authorship author) => $"{author.Role} at {Utc(author.Time)} UTC: {author.Reason}".TrimStart();

    private static string Utc(Timestamp time) => time.ToDateTime().ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
}
