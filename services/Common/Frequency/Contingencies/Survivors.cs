using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Frequency;

public static class Survivors
{
    /// <summary>What holds the frequency once <paramref name="trippedId"/> is lost. An infeed takes nothing with it.</summary>
    public static FleetState After(PowerSystem system, PeriodSchedule period, double loadMw, string trippedId) =>
        Without(system, period, loadMw, system.ResourceIds().ToList().IndexOf(trippedId));

    /// <summary>As above, by the generator's index; -1 for a loss that is no generator.</summary>
    public static FleetState After(PowerSystem system, PeriodSchedule period, double loadMw, int trippedGenerator) =>
        Without(system, period, loadMw, trippedGenerator < system.Generators.Count ? trippedGenerator : -1);

    private static FleetState Without(PowerSystem system, PeriodSchedule period, double loadMw, int resource)
    {
        var state = new SurvivingFleet(system, period).After(loadMw, resource < 0 ? [] : [resource], FrequencyDirection.Fall);

        // Only a governor model depends on its operating point.
        if (system.Generators.All(unit => unit.Governor is null))
        {
            state.OutputMw.Clear();
        }

        return state;
    }
}
