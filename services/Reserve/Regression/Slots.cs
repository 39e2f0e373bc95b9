using Headroom.Grid;
using Headroom.Grid.Variations;
using Headroom.V1;
using NodaTime;

namespace Headroom.Reserve.Regression;

/// <summary>One row of the regression: a past stretch of time as long as a period, or a period of the day to be sized.</summary>
/// <param name="SurplusMw">The values that were seen in it; empty for a coming period.</param>
internal sealed record Slot(long StartUnixS, LocalDateTime Local, double[] SurplusMw);

/// <summary>The last year of a series cut into slots, oldest first, followed by the periods to be sized.</summary>
internal sealed class Slots
{
    private const int MostDays = 365;

    /// <param name="series">Ascending, without missing values, and all before the day.</param>
    /// <param name="stepS">How long each of its values lasts.</param>
    public Slots(IEnumerable<(long StartUnixS, double Mw)> series, long stepS, Day day)
    {
        LengthS = Math.Max(stepS, day.PeriodMinutes * 60L);
        var (zone, originUnixS) = (day.Zone(), day.Periods[0].Start.Seconds);
        long SlotStart(long unixS) => originUnixS + LengthS * (long)Math.Floor((double)(unixS - originUnixS) / LengthS);
        Slot NewSlot(long startUnixS, double[] mw) => new(startUnixS, Instant.FromUnixTimeSeconds(startUnixS).InZone(zone).LocalDateTime, mw);

        // Days are counted back from the latest value, so that every one of them follows straight on from what was known.
        var past = series.GroupBy(value => SlotStart(value.StartUnixS), value => value.Mw).ToList();
        var days = past.GroupBy(slot => (past[^1].Key - slot.Key) / UsableHistory.DayS).TakeLast(MostDays).ToList();
        List<Slot> all = [];
        List<Range> ranges = [];
        foreach (var slots in days)
        {
            var first = all.Count;
            all.AddRange(slots.Select(slot => NewSlot(slot.Key, [.. slot])));
            ranges.Add(first..all.Count);
        }

        (PastDays, PastCount) = (ranges, all.Count);
        All = [.. all, .. day.Periods.Select(period => NewSlot(SlotStart(period.Start.Seconds), []))];
    }

    public long LengthS { get; }

    public Slot[] All { get; }

    public int PastCount { get; }

    /// <summary>The slots of each day that has data, oldest first.</summary>
    public IReadOnlyList<Range> PastDays { get; }

    /// <summary>The past days, and then the coming periods as one day more.</summary>
    public IEnumerable<Range> Days => PastDays.Append(PastCount..All.Length);

    public static IEnumerable<int> Rows(Range day) => Enumerable.Range(day.Start.Value, day.End.Value - day.Start.Value);
}
