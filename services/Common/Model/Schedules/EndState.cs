using Headroom.V1;

namespace Headroom.Grid.Schedules;

/// <summary>Carries the state that a schedule has reached over to the system from which a later plan starts.</summary>
internal static class EndState
{
    /// <returns>The system with each resource's initial state set. One that the day before did not have keeps its own.</returns>
    public static PowerSystem CarryOver(RunResult dayBefore, PowerSystem system) =>
        Carry(dayBefore, dayBefore.Day.PublishedPeriods, system, withinDay: false);

    /// <summary>The same, after so many of a schedule's periods, for a plan of the rest of that day.</summary>
    public static PowerSystem After(int periodCount, RunResult planned, PowerSystem system) =>
        periodCount == 0 ? WithInitialStateOf(planned.System, system) : Carry(planned, periodCount, system, withinDay: true);

    public static PowerSystem WithInitialStateOf(PowerSystem source, PowerSystem system)
    {
        var next = system.Clone();
        foreach (var (unit, before) in next.Generators.Join(source.Generators, unit => unit.Id, unit => unit.Id, ValueTuple.Create))
        {
            unit.ClearInitialH();
            unit.ClearInitialMw();
            if (before.HasInitialH)
            {
                unit.InitialH = before.InitialH;
            }

            if (before.HasInitialMw)
            {
                unit.InitialMw = before.InitialMw;
            }
        }

        foreach (var (resource, before) in next.Flexible.Join(source.Flexible, each => each.Id, each => each.Id, ValueTuple.Create))
        {
            if (resource.Storage is { } storage && before.Storage is { } was)
            {
                storage.InitialMwh = Math.Min(was.InitialMwh, storage.EnergyMwh);
            }
        }

        return next;
    }

    private static PowerSystem Carry(RunResult planned, int periodCount, PowerSystem system, bool withinDay)
    {
        var next = system.Clone();
        var periods = planned.Commitment.Schedule.Periods.Take(periodCount).ToList();
        var hours = planned.Day.PeriodHours();
        foreach (var (index, before) in planned.System.Generators.Index())
        {
            if (next.Generators.FirstOrDefault(unit => unit.Id == before.Id) is { } unit)
            {
                Carry(before, [.. periods.Select(period => period.Generators[index])], hours, unit, withinDay);
            }
        }

        foreach (var (index, before) in planned.System.Flexible.Index())
        {
            if (before.Storage is { } was && next.Flexible.FirstOrDefault(resource => resource.Id == before.Id)?.Storage is { } storage)
            {
                var drawnMwh = periods.Select(period => period.Flexible[index].PowerMw)
                    .Sum(mw => hours * (mw > 0 ? mw / was.DischargeEfficiency : mw * was.ChargeEfficiency));
                storage.InitialMwh = Math.Clamp(was.InitialMwh - drawnMwh, 0, storage.EnergyMwh);
            }
        }

        return next;
    }

    private static void Carry(Generator before, IReadOnlyList<Setpoint> setpoints, double periodHours, Generator unit, bool withinDay)
    {
        var last = setpoints[^1];
        var sign = last.On ? 1 : -1;
        var spell = setpoints.Reverse().TakeWhile(setpoint => setpoint.On == last.On).Count();
        var earlierHours = spell == setpoints.Count ? Math.Max(sign * before.InitialH, 0) : 0;

        // No minimum time holds for the day's first spell where its beginning is not stated, and cutting the day must not add one.
        var isFree = withinDay && spell == setpoints.Count && !before.HasInitialH;
        var leastHours = !isFree ? 0 : last.On ? unit.MinUpH : unit.MinDownH;
        unit.InitialH = sign * Math.Max((spell * periodHours) + earlierHours, leastHours);
        unit.InitialMw = last.On ? last.PowerMw : 0;
    }
}
