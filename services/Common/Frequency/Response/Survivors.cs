using Headroom.V1;

namespace Headroom.Grid.Frequency;

public static class Survivors
{
    /// <summary>What holds the frequency once <paramref name="trippedId"/> is lost. An infeed takes nothing with it.</summary>
    public static FleetState After(PowerSystem system, PeriodSchedule period, double loadMw, string trippedId)
    {
        var rest = period.Clone();
        var converters = system.Flexible.Select(resource => resource.Id).Zip(rest.Flexible).Concat(system.Plants.Select(plant => plant.Id).Zip(rest.Plants));
        foreach (var (_, setpoint) in converters.Where(converter => converter.First == trippedId))
        {
            (setpoint.DroopGain, setpoint.VirtualInertiaMws) = (0, 0);
        }

        return After(system, rest, loadMw, system.Generators.ToList().FindIndex(unit => unit.Id == trippedId));
    }

    /// <summary>As above, by the generator's index; -1 for a loss that is no generator.</summary>
    public static FleetState After(PowerSystem system, PeriodSchedule period, double loadMw, int trippedGenerator)
    {
        var limits = system.Frequency;
        var state = new FleetState { DampingMwPerHz = limits.DampingMwPerHz(loadMw) };
        foreach (var (i, unit) in system.Generators.Index())
        {
            var survives = period.Generators[i].On && i != trippedGenerator;
            var gain = survives ? period.Generators[i].DroopGain : 0;
            state.StoredEnergyMws += survives ? unit.StoredEnergyMws() : 0;
            state.DampingMwPerHz += survives ? limits.DampingMwPerHz(unit) : 0;
            state.ResponseMwPerHz.Add(gain > 0 ? limits.ResponseMwPerHz(unit, gain) : 0);
            state.OutputMw.Add(survives ? period.Generators[i].PowerMw : 0);
        }

        foreach (var (i, resource) in system.Flexible.Index())
        {
            var gain = period.Flexible[i].DroopGain;
            state.StoredEnergyMws += period.Flexible[i].VirtualInertiaMws;
            state.ResponseMwPerHz.Add(gain > 0 ? limits.ResponseMwPerHz(resource, gain) : 0);
            state.OutputMw.Add(period.Flexible[i].PowerMw);
        }

        foreach (var (i, plant) in system.RespondingPlants().Index())
        {
            state.ResponseMwPerHz.Add(limits.ResponseMwPerHz(plant, Math.Max(period.Plants[i].DroopGain, 0)));
            state.OutputMw.Add(period.Plants[i].PowerMw);
        }

        // Only a governor model depends on its operating point.
        if (system.Generators.All(unit => unit.Governor is null))
        {
            state.OutputMw.Clear();
        }

        return state;
    }
}
