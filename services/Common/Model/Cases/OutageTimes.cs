using Headroom.V1;

namespace Headroom.Grid.Cases;

/// <summary>When an outage holds. One without an end lasts until further notice.</summary>
internal static class OutageTimes
{
    public static long EndUnixS(this Outage outage) => outage.End?.Seconds ?? long.MaxValue;

    public static bool Overlaps(this Outage outage, long startUnixS, long endUnixS) =>
        outage.Start.Seconds < endUnixS && outage.EndUnixS() > startUnixS;
}
