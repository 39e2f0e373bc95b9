using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Frequency;

/// <summary>What holds the frequency in one period of a schedule, once some resources or some load are lost.</summary>
internal sealed class SurvivingFleet
{
    private readonly FrequencyLimits limits;
    private readonly double[] responsesMwPerHz;
    private readonly double[] outputsMw;
    private readonly List<(int Responder, double StoredEnergyMws, double DampingMwPerHz)> running = [];

    public SurvivingFleet(PowerSystem system, PeriodSchedule period)
    {
        limits = system.Frequency;
        var (responses, outputs) = (new List<double>(), new List<double>());
        foreach (var (unit, setpoint) in system.Generators.Zip(period.Generators))
        {
            Add(setpoint, unit.StoredEnergyMws(), limits.DampingMwPerHz(unit), gain => limits.ResponseMwPerHz(unit, gain));
        }

        foreach (var (resource, setpoint) in system.Flexible.Zip(period.Flexible))
        {
            Add(setpoint, setpoint.VirtualInertiaMws, 0, gain => limits.ResponseMwPerHz(resource, gain));
        }

        foreach (var (plant, setpoint) in system.Plants.Zip(period.Plants).Take(system.ResponderCount() - outputs.Count))
        {
            Add(setpoint, 0, 0, gain => limits.ResponseMwPerHz(plant, gain));
        }

        (responsesMwPerHz, outputsMw) = ([.. responses], [.. outputs]);

        void Add(Setpoint setpoint, double storedEnergyMws, double dampingMwPerHz, Func<double, double> responseMwPerHz)
        {
            if (setpoint.On)
            {
                running.Add((outputs.Count, storedEnergyMws, dampingMwPerHz));
            }

            responses.Add(setpoint.On && setpoint.DroopGain > 0 ? responseMwPerHz(setpoint.DroopGain) : 0);
            outputs.Add(setpoint.PowerMw);
        }
    }

    /// <summary>The survivors of a trip that Verification has listed.</summary>
    public static FleetState After(PowerSystem system, PeriodSchedule period, double loadMw, TripResult trip)
    {
        var ids = system.ResourceIds();
        var lost = ids.Index().Where(id => trip.LostResources.Count > 0 ? trip.LostResources.Contains(id.Item) : id.Item == trip.Tripped);
        return new SurvivingFleet(system, period).After(loadMw * (1 - trip.LostLoadShare), [.. lost.Select(id => id.Index)], trip.Direction);
    }

    /// <param name="loadMw">The load that stays connected.</param>
    /// <param name="lost">Counted over generators, flexible resources and plants.</param>
    /// <param name="direction">Which way frequency moves.</param>
    public FleetState After(double loadMw, int[] lost, FrequencyDirection direction)
    {
        var state = new FleetState { DampingMwPerHz = limits.DampingMwPerHz(loadMw), Rise = direction == FrequencyDirection.Rise };
        state.ResponseMwPerHz.AddRange(responsesMwPerHz);
        state.OutputMw.AddRange(outputsMw);
        foreach (var responder in lost.Where(responder => responder < outputsMw.Length))
        {
            state.ResponseMwPerHz[responder] = 0;
        }

        foreach (var (responder, storedEnergyMws, dampingMwPerHz) in running)
        {
            if (Array.IndexOf(lost, responder) < 0)
            {
                state.StoredEnergyMws += storedEnergyMws;
                state.DampingMwPerHz += dampingMwPerHz;
            }
        }

        return state;
    }
}
