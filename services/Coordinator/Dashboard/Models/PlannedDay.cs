using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Days.Status;
using Headroom.Reporting;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Models;

/// <summary>A day's status, with the runs that a page names beside it.</summary>
/// <param name="Schedule">The run in force. Without a daily run, and until one is published, the newest that is secure.</param>
/// <param name="Attempt">The newest run that sought the day's schedule, if it came later and has not given one.</param>
/// <param name="Deadline">When the daily run owes the schedule, in local time. Null for a day that is not the one due.</param>
internal sealed record PlannedDay(string Date, DayStatus Status, Run? Schedule, Run? Attempt, string? Deadline)
{
    public Tone Tone => Status.Colour switch
    {
        DayColour.Green => Tone.Good,
        DayColour.Amber => Tone.Warning,
        DayColour.Red => Tone.Bad,
        DayColour.Blue => Tone.Busy,
        _ => Tone.Neutral,
    };

    public static async Task<PlannedDay> ReadAsync(
        DayWatch watch, string date, DailyStatus? daily, DateTimeOffset now, CancellationToken cancellation)
    {
        var facts = await watch.FactsAsync(date, daily, now, cancellation);
        var deadline = facts.Deadline is { } time ? LocalTimes.Of(time.ToTimestamp(), daily!.TimeZone) : null;
        return new(date, DayVerdict.Of(facts), DayWatch.AsItStands(facts) ?? facts.StandIn, facts.Attempt, deadline);
    }
}
