using Headroom.Solver;

namespace Headroom.Commitment.Resources.Generators;

/// <summary>
/// Output above the minimum changes by no more than the ramp from one period to the next (33)-(34).
/// This is the two-period form of Damcı-Kurt, Küçükyavuz, Rajan and Atamtürk. A ramp that cannot bind has no row.
/// </summary>
internal static class Ramps
{
    public static void Add(UnitTimeline timeline, int t)
    {
        var (model, unit) = (timeline.Model, timeline.Unit);
        if (t == 0 && unit.InitialAboveMinMw is null)
        {
            return;
        }

        Linear beforeMw = t > 0 ? timeline.Links[t - 1].AboveMinMw : unit.InitialAboveMinMw.GetValueOrDefault();
        if (unit.RampUpMw < unit.RoomMw(t))
        {
            model.Require(timeline.Links[t].RisingMw - beforeMw
                <= (unit.RampUpMw * timeline.On[t]) - ((unit.RampUpMw - unit.StartRoomMw) * timeline.Start[t]));
        }

        if (unit.LosesCapacity(t))
        {
            Deratings.Add(timeline, t);
        }

        // No earlier period holds the initial output to the shutdown limit, so the first period's row always stands.
        if (!unit.LosesCapacity(t) && (t == 0 || unit.RampDownMw < unit.RoomMw(t - 1)))
        {
            model.Require(beforeMw - timeline.Links[t].AboveMinMw <= AllowedFallMw(timeline, t));
        }
    }

    public static Linear AllowedFallMw(UnitTimeline timeline, int t)
    {
        var unit = timeline.Unit;
        Linear wasOn = t > 0 ? timeline.On[t - 1] : 1;
        return (unit.RampDownMw * wasOn) - ((unit.RampDownMw - unit.StopRoomMw) * timeline.Stop[t]);
    }
}
