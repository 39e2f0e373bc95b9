using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Schedules;

/// <summary>A schedule knows resources by their place in its system's lists. This moves it to another system by their ids.</summary>
internal static class ScheduleAlignment
{
    /// <returns>The periods for the new system, in which a resource that the old one lacks is off.</returns>
    public static Schedule To(PowerSystem system, IEnumerable<PeriodSchedule> periods, PowerSystem old)
    {
        var resources = system.Resources().ToList();
        var oldIndexes = old.Resources().ToDictionary(resource => resource.Key, resource => resource.Index);
        Setpoint Pick(Resource resource, PeriodSchedule period) =>
            resource.Kind.SetpointsIn(period).ElementAtOrDefault(oldIndexes.GetValueOrDefault(resource.Key, -1)) ?? new Setpoint();
        PeriodSchedule Moved(PeriodSchedule period) =>
            new(resources.Scheduled(resources.Select(resource => Pick(resource, period)))) { UnservedMw = period.UnservedMw, UnservedAtBusMw = { period.UnservedAtBusMw } };
        return new Schedule { Periods = { periods.Select(Moved) } };
    }

    /// <summary>Whether both have the same resources and buses, in the same order.</summary>
    public static bool Matches(PowerSystem system, PowerSystem old) =>
        system.Resources().Select(resource => resource.Key).SequenceEqual(old.Resources().Select(resource => resource.Key))
        && (system.Network?.Buses ?? []).Select(bus => bus.Number).SequenceEqual((old.Network?.Buses ?? []).Select(bus => bus.Number));
}
