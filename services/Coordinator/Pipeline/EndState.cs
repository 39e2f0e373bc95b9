using Headroom.Grid;
using Headroom.V1;

namespace Headroom.Coordinator.Pipeline;

/// <summary>Carries the state in which one published day ends over to the next.</summary>
internal static class EndState
{
    /// <returns>The system with each resource's initial state set. One that the day before did not have keeps its own.</returns>
    public static PowerSystem CarryOver(RunResult dayBefore, PowerSystem system)
    {
        var next = system.Clone();
        var periods = dayBefore.Commitment.Schedule.Periods.Take(dayBefore.Day.PublishedPeriods).ToList();
        var hours = dayBefore.Day.PeriodHours();
        foreach (var (index, before) in dayBefore.System.Generators.Index())
        {
            if (next.Generators.FirstOrDefault(unit => unit.Id == before.Id) is { } unit)
            {
                CarryOver(before, [.. periods.Select(period => period.Generators[index])], hours, unit);
            }
        }

        foreach (var (index, before) in dayBefore.System.Flexible.Index())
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

    private static void CarryOver(Generator before, IReadOnlyList<Setpoint> setpoints, double periodHours, Generator unit)
    {
        var last = setpoints[^1];
        var sign = last.On ? 1 : -1;
        var spell = setpoints.Reverse().TakeWhile(setpoint => setpoint.On == last.On).Count();
        var earlierHours = spell == setpoints.Count ? Math.Max(sign * before.InitialH, 0) : 0;
        unit.InitialH = sign * ((spell * periodHours) + earlierHours);
        unit.InitialMw = last.On ? last.PowerMw : 0;
    }
}
