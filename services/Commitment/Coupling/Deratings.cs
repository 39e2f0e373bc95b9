using Headroom.Commitment.Periods;
using Headroom.Commitment.Problem;

namespace Headroom.Commitment.Coupling;

/// <summary>A derating forces output down to the new capacity at once. Any further fall obeys the ramp and the shutdown limit.</summary>
internal static class Deratings
{
    public static void Add(Timeline timeline, Unit unit, int t, IReadOnlyList<PeriodLink> links)
    {
        var (model, i, roomMw) = (timeline.Model, unit.Index, unit.RoomMw(t));
        if (unit.IsOut(t) || roomMw <= unit.StopRoomMw)
        {
            return;
        }

        var reachMw = links[t].AboveMinMw[i] + Ramps.AllowedFallMw(timeline, unit, t);
        if (t == 0)
        {
            model.Require(reachMw >= roomMw);
            return;
        }

        // The fall counts from the lesser of the earlier output and the new capacity, and the binary says which that is.
        var isForced = model.Binary();
        var lostMw = unit.RoomMw(t - 1) - roomMw;
        model.Require(reachMw >= links[t - 1].AboveMinMw[i] - (lostMw * isForced));
        model.Require(reachMw >= roomMw * isForced);

        if (timeline.Problem.System.ReserveUsesRamp && roomMw > unit.ShutdownLimitRoomMw)
        {
            var withheldMw = unit.RoomMw(t - 1) - unit.ShutdownLimitRoomMw;
            model.Require(links[t - 1].RisingMw(i) <= unit.RoomMw(t - 1) - (withheldMw * timeline.Stop[t][i]));
        }
    }
}
