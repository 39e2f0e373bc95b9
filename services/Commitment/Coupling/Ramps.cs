using Headroom.Commitment.Periods;
using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Coupling;

/// <summary>
/// Output above the minimum changes by no more than the ramp from one period to the next (33)-(34).
/// This is the two-period form of Damcı-Kurt, Küçükyavuz, Rajan and Atamtürk. A ramp that cannot bind has no row.
/// </summary>
internal static class Ramps
{
    public static void Add(Timeline timeline, Unit unit, int t, IReadOnlyList<PeriodLink> links)
    {
        if (t == 0 && unit.InitialAboveMinMw is null)
        {
            return;
        }

        var (model, i) = (timeline.Model, unit.Index);
        Linear beforeMw = t > 0 ? links[t - 1].AboveMinMw[i] : unit.InitialAboveMinMw.GetValueOrDefault();
        if (unit.RampUpMw < unit.RoomMw(t))
        {
            model.Require(links[t].RisingMw(i) - beforeMw
                <= (unit.RampUpMw * timeline.On[t][i]) - ((unit.RampUpMw - unit.StartRoomMw) * timeline.Start[t][i]));
        }

        if (unit.LosesCapacity(t))
        {
            Deratings.Add(timeline, unit, t, links);
        }

        // No earlier period holds the initial output to the shutdown limit, so the first period's row always stands.
        if (!unit.LosesCapacity(t) && (t == 0 || unit.RampDownMw < unit.RoomMw(t - 1)))
        {
            model.Require(beforeMw - links[t].AboveMinMw[i] <= AllowedFallMw(timeline, unit, t));
        }
    }

    public static Linear AllowedFallMw(Timeline timeline, Unit unit, int t)
    {
        Linear wasOn = t > 0 ? timeline.On[t - 1][unit.Index] : 1;
        return (unit.RampDownMw * wasOn) - ((unit.RampDownMw - unit.StopRoomMw) * timeline.Stop[t][unit.Index]);
    }
}
