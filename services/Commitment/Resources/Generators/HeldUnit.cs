using Headroom.V1;

namespace Headroom.Commitment.Resources.Generators;

/// <summary>What a replay keeps of a unit's plan: when it runs.</summary>
internal sealed class HeldUnit(Unit unit, IReadOnlyList<Setpoint> planned)
{
    /// <summary>The most that the unit may give above its minimum, if it is to ramp down in time for its planned stop.</summary>
    public double CeilingMw(int t)
    {
        var stop = Enumerable.Range(t, planned.Count - t).FirstOrDefault(later => !planned[later].On, -1);
        if (!Runs(t) || stop < 0 || unit.IsOut(stop))
        {
            return double.PositiveInfinity;
        }

        // The plan itself may stay higher, where it counts on a derating to bring the unit down.
        var plannedMw = planned[t].PowerMw - unit.Generator.MinMw;
        return Math.Max(unit.StopRoomMw + ((stop - 1 - t) * unit.RampDownMw), plannedMw);
    }

    /// <summary>It is off, and must stay so, but holds reserve by being free to start.</summary>
    public bool StandsReady(int t) => !planned[t].On && planned[t].AwardsMw.Count > 0 && !unit.IsOut(t);

    public void Hold(ReplayedPeriod replayed)
    {
        var (t, generator) = (replayed.Index, replayed.System.Generators[unit.View.Index]);
        (generator.MustRun, generator.MinUpH, generator.MinDownH) = (Runs(t), 0, 0);
        SetAvailable(replayed, Runs(t) || StandsReady(t) ? AvailableMw(t) : 0);
        if (replayed.Dispatched is [.., var before])
        {
            generator.InitialH = before.On ? unit.Horizon.PeriodHours : -unit.Horizon.PeriodHours;

            // A ramp has no slack, so the unit must be able to reach its ceiling. Verification judges the fall from where it really was.
            generator.InitialMw = Math.Min(before.PowerMw, generator.MinMw + CeilingMw(t) + unit.RampDownMw);
        }
    }

    // A day without outages has no such list.
    private void SetAvailable(ReplayedPeriod replayed, double availableMw)
    {
        var listed = replayed.Period.GeneratorAvailableMw;
        listed.AddRange(new double[replayed.System.Generators.Count - listed.Count]);
        listed[unit.View.Index] = availableMw;
    }

    // A synchronous condenser has no MW, so its rating says that it is available.
    private double AvailableMw(int t) => unit.Generator.MaxMw > 0 ? unit.CapacityMw(t) : unit.Generator.RatingMva;

    // A unit that an outage stops stays off until the plan next starts it.
    private bool Runs(int t) => planned[t].On && !Enumerable.Range(0, t + 1).Reverse().TakeWhile(earlier => planned[earlier].On).Any(unit.IsOut);
}
