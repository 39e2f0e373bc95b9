using Google.Protobuf.WellKnownTypes;
using Headroom.V1;

namespace Headroom.Grid.Variations;

public static class A2Intervals
{
    /// <summary>The start, in Unix seconds, of each A2 interval that overlaps one of a day's periods.</summary>
    public static IEnumerable<long> IntervalsOver(this Day day, Timestamp periodStart, long intervalS)
    {
        var first = periodStart.Seconds - (periodStart.Seconds - day.Periods[0].Start.Seconds) % intervalS;
        for (var start = first; start < periodStart.Seconds + day.PeriodMinutes * 60L; start += intervalS)
        {
            yield return start;
        }
    }
}
