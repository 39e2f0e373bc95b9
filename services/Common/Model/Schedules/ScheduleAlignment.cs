using Headroom.V1;

namespace Headroom.Grid.Schedules;

/// <summary>A schedule knows resources by their place in its system's lists. This moves it to another system by their ids.</summary>
internal static class ScheduleAlignment
{
    /// <returns>The periods for the new system, in which a resource that the old one lacks is off.</returns>
    public static Schedule To(PowerSystem system, IEnumerable<PeriodSchedule> periods, PowerSystem old)
    {
        var generators = Places(system.Generators, old.Generators, unit => unit.Id);
        var flexible = Places(system.Flexible, old.Flexible, resource => resource.Id);
        var plants = Places(system.Plants, old.Plants, plant => plant.Id);
        return new Schedule
        {
            Periods =
            {
                periods.Select(period => new PeriodSchedule
                {
                    Generators = { Pick(period.Generators, generators) },
                    Flexible = { Pick(period.Flexible, flexible) },
                    Plants = { Pick(period.Plants, plants) },
                }),
            },
        };
    }

    /// <summary>Whether both have the same resources and buses, in the same order.</summary>
    public static bool Matches(PowerSystem system, PowerSystem old) =>
        system.Generators.Select(unit => unit.Id).SequenceEqual(old.Generators.Select(unit => unit.Id))
        && system.Flexible.Select(resource => resource.Id).SequenceEqual(old.Flexible.Select(resource => resource.Id))
        && system.Plants.Select(plant => plant.Id).SequenceEqual(old.Plants.Select(plant => plant.Id))
        && (system.Network?.Buses ?? []).Select(bus => bus.Number).SequenceEqual((old.Network?.Buses ?? []).Select(bus => bus.Number));

    private static int[] Places<T>(IEnumerable<T> resources, IEnumerable<T> old, Func<T, string> idOf)
    {
        var places = old.Index().ToDictionary(each => idOf(each.Item), each => each.Index);
        return [.. resources.Select(resource => places.GetValueOrDefault(idOf(resource), -1))];
    }

    private static IEnumerable<Setpoint> Pick(IList<Setpoint> setpoints, int[] places) =>
        places.Select(place => setpoints.ElementAtOrDefault(place) ?? new Setpoint());
}
