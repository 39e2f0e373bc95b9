using Headroom.Solver;

namespace Headroom.Commitment.Resources.Generators;

/// <summary>A derating forces output down to the new capacity at once. Any further fall obeys the ramp and the shutdown limit.</summary>
internal static class Deratings
{
    public static void Add(UnitTimeline timeline, int t)
    {
        var (model, unit, roomMw) = (timeline.Model, timeline.Unit, timeline.Unit.RoomMw(t));
        if (unit.IsOut(t) || roomMw <= unit.StopRoomMw)
        {
            return;
        }

        var reachMw = timeline.Links[t].AboveMinMw + Ramps.AllowedFallMw(timeline, t);
        if (t == 0)
        {
            model.Require(reachMw >= roomMw);
            return;
        }

        // The fall counts from the lesser of the earlier output and the new capacity, and the binary says which that is.
        var isForced = model.Binary();
        var lostMw = unit.RoomMw(t - 1) - roomMw;
        model.Require(reachMw >= timeline.Links[t - 1].AboveMinMw - (lostMw * isForced));
        model.Require(reachMw >= roomMw * isForced);
        timeline.Waivers.Add(new RampWaiver(isForced, timeline.Links[t - 1].AboveMinMw - roomMw, timeline.On[t]));

        if (unit.Horizon.ReserveUsesRamp && roomMw > unit.ShutdownLimitRoomMw)
        {
            var withheldMw = unit.RoomMw(t - 1) - unit.ShutdownLimitRoomMw;
            model.Require(timeline.Links[t - 1].RisingMw <= unit.RoomMw(t - 1) - (withheldMw * timeline.Stop[t]));
        }
    }
}

/// <summary>The choice of whether a derating forces a unit down. It follows from the dispatch, and so is not to be rounded.</summary>
/// <param name="ExcessMw">By how much the output before the derating exceeds the new capacity.</param>
internal sealed record RampWaiver(Variable IsForced, Linear ExcessMw, Variable On)
{
    private const double Tolerance = 1e-6;

    /// <summary>A candidate may hold its decisions alone, so a waiver that it has taken stands.</summary>
    public bool AppliesIn(Solution candidate) => candidate[IsForced] > 1 - Tolerance || (candidate[ExcessMw] > -Tolerance && candidate[On] > 0.5);
}
