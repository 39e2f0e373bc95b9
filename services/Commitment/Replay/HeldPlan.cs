using Headroom.Commitment.Problem;
using Headroom.V1;

namespace Headroom.Commitment.Replay;

/// <summary>What a replay keeps of a plan: which units run, and how much charge each store has left after each period.</summary>
internal sealed class HeldPlan
{
    // What rounding a period's power to the files' decimals can move a store's charge by.
    private const double RoundingMwh = 0.001;

    private readonly CommitmentProblem day;
    private readonly Schedule plan;
    private readonly bool[][] runs;

    /// <exception cref="InputException">The plan is not one of this fleet and day.</exception>
    public HeldPlan(CommitmentProblem day, Schedule plan)
    {
        var system = day.System;
        if (plan.Periods.Count != day.PeriodCount
            || plan.Periods.Any(period => period.Generators.Count != system.Generators.Count || period.Flexible.Count != system.Flexible.Count))
        {
            throw new InputException("", "the commitment request needs a held schedule of its own fleet, with one entry for each period");
        }

        (this.day, this.plan) = (day, plan);
        runs = Array.ConvertAll(day.Units, Runs);
    }

    /// <summary>The most that a unit may give above its minimum, if it is to ramp down in time for its planned stop.</summary>
    public double CeilingMw(Unit unit, int t)
    {
        var stop = Enumerable.Range(t, day.PeriodCount - t).FirstOrDefault(later => !plan.Periods[later].Generators[unit.Index].On, -1);
        if (!runs[unit.Index][t] || stop < 0 || unit.IsOut(stop))
        {
            return double.PositiveInfinity;
        }

        // The plan itself may stay higher, where it counts on a derating to bring the unit down.
        var plannedMw = plan.Periods[t].Generators[unit.Index].PowerMw - unit.Generator.MinMw;
        return Math.Max(unit.StopRoomMw + ((stop - 1 - t) * unit.RampDownMw), plannedMw);
    }

    /// <summary>One period as a day of its own, which starts from the state that the replay has reached.</summary>
    public CommitmentRequest RequestFor(int t, CommitmentRequest whole, IReadOnlyList<PeriodSchedule> dispatched)
    {
        var system = whole.System.Clone();
        var period = whole.Day.Periods[t].Clone();
        period.GeneratorAvailableMw.Clear();
        foreach (var (unit, generator) in day.Units.Zip(system.Generators))
        {
            var isOn = runs[unit.Index][t];
            period.GeneratorAvailableMw.Add(isOn ? AvailableMw(unit, t) : 0);
            (generator.MustRun, generator.MinUpH, generator.MinDownH) = (isOn, 0, 0);
            if (t > 0)
            {
                var before = dispatched[t - 1].Generators[unit.Index];
                generator.InitialH = before.On ? day.PeriodHours : -day.PeriodHours;
                generator.InitialMw = WithinReachMw(before.PowerMw, unit, t);
            }
        }

        foreach (var (index, resource) in system.Flexible.Index().Where(resource => resource.Item.Storage is not null))
        {
            var plannedMwh = ChargeMwh(index, plan.Periods.Take(t + 1));
            resource.Storage.InitialMwh = ChargeMwh(index, dispatched);
            resource.Storage.FinalMwh = Math.Max(plannedMwh - (t + 1 < day.PeriodCount ? RoundingMwh : 0), 0);
        }

        return new CommitmentRequest
        {
            System = system,
            Day = new Day
            {
                Date = whole.Day.Date,
                TimeZone = whole.Day.TimeZone,
                PeriodMinutes = whole.Day.PeriodMinutes,
                PublishedPeriods = 1,
                Periods = { period },
            },
            Reserve = whole.Reserve is null ? null : new ReserveResult { Periods = { whole.Reserve.Periods[t] } },
            Mtdp = whole.Mtdp,
            Settings = whole.Settings,
            Seed = whole.Seed,
        };
    }

    // A synchronous condenser has no MW, so its rating says that it is available.
    private static double AvailableMw(Unit unit, int t) =>
        unit.Generator.MaxMw > 0 ? unit.CapacityMw(t) : unit.Generator.RatingMva;

    // A ramp has no slack, so a unit must be able to reach its ceiling. Verification judges the fall from where it really was.
    private double WithinReachMw(double beforeMw, Unit unit, int t) =>
        Math.Min(beforeMw, unit.Generator.MinMw + CeilingMw(unit, t) + unit.RampDownMw);

    /// <summary>A unit that an outage stops stays off until the plan next starts it.</summary>
    private bool[] Runs(Unit unit)
    {
        var isOn = new bool[day.PeriodCount];
        var wasLost = false;
        for (var t = 0; t < isOn.Length; t++)
        {
            var isPlanned = plan.Periods[t].Generators[unit.Index].On;
            wasLost = isPlanned && (wasLost || unit.IsOut(t));
            isOn[t] = isPlanned && !wasLost;
        }

        return isOn;
    }

    private double ChargeMwh(int resource, IEnumerable<PeriodSchedule> periods)
    {
        var store = day.System.Flexible[resource].Storage;
        var drawnMwh = periods.Select(period => period.Flexible[resource].PowerMw)
            .Sum(mw => day.PeriodHours * (mw > 0 ? mw / store.DischargeEfficiency : mw * store.ChargeEfficiency));
        return Math.Clamp(store.InitialMwh - drawnMwh, 0, store.EnergyMwh);
    }
}
