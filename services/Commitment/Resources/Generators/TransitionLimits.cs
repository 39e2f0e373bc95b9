using Headroom.Solver;

namespace Headroom.Commitment.Resources.Generators;

/// <summary>
/// Start-up and shutdown limits, as capacity lost near a transition (Gentile, Morales-España and Ramos), carried along
/// the ramp that follows a start or leads to a stop (Pan and Guan).
/// </summary>
internal static class TransitionLimits
{
    /// <summary>Whether this period gets a row, which then also keeps output within capacity.</summary>
    public static bool Bind(Unit unit, int t) =>
        unit.StartRoomMw < unit.RoomMw(t) || (t + 1 < unit.Horizon.PeriodCount && unit.ShutdownLimitRoomMw < unit.RoomMw(t));

    public static void Add(UnitTimeline timeline, int t)
    {
        var (model, unit, link) = (timeline.Model, timeline.Unit, timeline.Links[t]);
        var roomMw = unit.RoomMw(t);
        var capacityMw = roomMw * timeline.On[t];
        var startLossMw = Math.Max(roomMw - unit.StartRoomMw, 0);
        if (Bind(unit, t))
        {
            var stopLossMw = Math.Max(roomMw - (link.RampReserveMw is not null ? unit.ShutdownLimitRoomMw : unit.StopRoomMw), 0);
            var risingLossMw = Linear.Sum(StillRising(timeline, t).Select(loss => loss.LossMw * loss.Transition));
            model.Require(link.RisingMw <= capacityMw - timeline.AtTransition(t, startLossMw, stopLossMw) - risingLossMw);
            if (unit.MinUpPeriods == 1 && startLossMw > 0 && stopLossMw > 0)
            {
                // A spell of one period starts and stops at once, so each limit needs a row in which it counts in full.
                model.Require(link.RisingMw <= capacityMw - (stopLossMw * timeline.PlannedStop(t + 1))
                    - (Math.Max(startLossMw - stopLossMw, 0) * timeline.Start[t]));
            }
        }

        var falling = Falling(timeline, t);
        if (falling.Count > (unit.Horizon.ReserveBeyondShutdownLimit ? 0 : 1))
        {
            var startExcluded = falling.Count < unit.MinUpPeriods;
            model.Require(link.AboveMinMw <= capacityMw - Linear.Sum(falling) - ((startExcluded ? startLossMw : 0) * timeline.Start[t]));
        }
    }

    /// <summary>Starts and stops that withhold capacity from output and from reserve that uses ramp. At most one happens, and only if the unit is on.</summary>
    public static IEnumerable<(Linear Transition, double LossMw)> ExclusiveLosses(UnitTimeline timeline, int t)
    {
        var unit = timeline.Unit;
        (Linear Transition, double LossMw) start = (timeline.Start[t], unit.RoomMw(t) - unit.StartRoomMw);
        (Linear Transition, double LossMw) stop = (timeline.PlannedStop(t + 1), unit.RoomMw(t) - unit.ShutdownLimitRoomMw);

        // A spell of one period starts and stops at once.
        var losses = unit.MinUpPeriods > 1 ? StillRising(timeline, t).Append(start).Append(stop) : [start];
        return losses.Where(loss => loss.LossMw > 0);
    }

    // Only starts so recent that the minimum time keeps the unit on through the next period.
    private static IEnumerable<(Linear Transition, double LossMw)> StillRising(UnitTimeline timeline, int t)
    {
        var unit = timeline.Unit;
        return Enumerable.Range(1, Math.Clamp(unit.MinUpPeriods - 2, 0, t))
            .Select(lag => (Start: t - lag, LossMw: unit.RoomMw(t) - unit.StartRoomMw - (lag * unit.RampUpMw)))
            .TakeWhile(step => step.LossMw > 0 && !unit.IsOutBetween(step.Start, t))
            .Select(step => ((Linear)timeline.Start[step.Start], step.LossMw));
    }

    // Only stops so near that the minimum time means that the unit is on now.
    private static List<Linear> Falling(UnitTimeline timeline, int t)
    {
        var unit = timeline.Unit;
        return
        [
            .. Enumerable.Range(0, Math.Min(unit.MinUpPeriods, timeline.On.Length - t - 1))
                .Select(lead => (Stop: t + 1 + lead, LossMw: unit.RoomMw(t) - unit.StopRoomMw - (lead * unit.RampDownMw)))
                .TakeWhile(step => step.LossMw > 0 && !unit.LosesCapacity(step.Stop))
                .Select(step => step.LossMw * timeline.Stop[step.Stop]),
        ];
    }
}
