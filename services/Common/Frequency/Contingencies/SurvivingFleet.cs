using Headroom.V1;

namespace Headroom.Grid.Frequency;

/// <summary>What holds the frequency in one period of a schedule, once some resources or some load are lost.</summary>
internal static class SurvivingFleet
{
    /// <summary>The survivors of a trip that Verification has listed.</summary>
    public static FleetState After(PowerSystem system, PeriodSchedule period, double loadMw, TripResult trip)
    {
        IEnumerable<string> ids =
        [
            .. system.Generators.Select(unit => unit.Id),
            .. system.Flexible.Select(resource => resource.Id),
            .. system.Plants.Select(plant => plant.Id),
        ];
        var lost = ids.Index().Where(id => trip.LostResources.Count > 0 ? trip.LostResources.Contains(id.Item) : id.Item == trip.Tripped);
        return After(system, period, loadMw * (1 - trip.LostLoadShare), [.. lost.Select(id => id.Index)], trip.Direction);
    }

    /// <param name="system">The fleet.</param>
    /// <param name="period">Its setpoints.</param>
    /// <param name="loadMw">The load that stays connected.</param>
    /// <param name="lost">Counted over generators, flexible resources and plants.</param>
    /// <param name="direction">Which way frequency moves.</param>
    public static FleetState After(PowerSystem system, PeriodSchedule period, double loadMw, int[] lost, FrequencyDirection direction)
    {
        var limits = system.Frequency;
        var state = new FleetState { DampingMwPerHz = limits.DampingMwPerHz(loadMw), Rise = direction == FrequencyDirection.Rise };
        foreach (var (unit, setpoint) in system.Generators.Zip(period.Generators))
        {
            Add(setpoint, unit.StoredEnergyMws(), limits.DampingMwPerHz(unit), gain => limits.ResponseMwPerHz(unit, gain));
        }

        foreach (var (resource, setpoint) in system.Flexible.Zip(period.Flexible))
        {
            Add(setpoint, setpoint.VirtualInertiaMws, 0, gain => limits.ResponseMwPerHz(resource, gain));
        }

        foreach (var (plant, setpoint) in system.Plants.Zip(period.Plants).Take(system.ResponderCount() - state.ResponseMwPerHz.Count))
        {
            Add(setpoint, 0, 0, gain => limits.ResponseMwPerHz(plant, gain));
        }

        return state;

        void Add(Setpoint setpoint, double storedEnergyMws, double dampingMwPerHz, Func<double, double> responseMwPerHz)
        {
            var survives = setpoint.On && !lost.Contains(state.ResponseMwPerHz.Count);
            state.StoredEnergyMws += survives ? storedEnergyMws : 0;
            state.DampingMwPerHz += survives ? dampingMwPerHz : 0;
            state.ResponseMwPerHz.Add(survives && setpoint.DroopGain > 0 ? responseMwPerHz(setpoint.DroopGain) : 0);
            state.OutputMw.Add(setpoint.PowerMw);
        }
    }
}
