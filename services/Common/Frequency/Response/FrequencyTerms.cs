using Headroom.Grid.Frequency.Governors;
using Headroom.V1;

namespace Headroom.Grid.Frequency;

/// <summary>The physical quantities of the swing equation, from nameplate data.</summary>
public static class FrequencyTerms
{
    public static double StoredEnergyMws(this Generator unit) => unit.InertiaS * unit.BaseMva();

    /// <summary>All the virtual inertia that it offers.</summary>
    public static double StoredEnergyMws(this FlexibleResource resource) => resource.InertiaS * resource.MaxMw;

    /// <summary>The settled response, whatever the model.</summary>
    public static double ResponseMwPerHz(this FrequencyLimits limits, Generator unit, double gain) =>
        unit.Characteristic() is { } governor
            ? gain * governor.Gain * governor.BaseMw / limits.NominalHz
            : limits.DroopMwPerHz(unit.MaxMw, unit.Droop, gain);

    /// <summary>For triggered response, the armed MW over the nadir limit.</summary>
    public static double ResponseMwPerHz(this FrequencyLimits limits, FlexibleResource resource, double gain) =>
        resource.Trigger is null
            ? limits.DroopMwPerHz(resource.MaxMw, resource.Droop, gain)
            : gain * (resource.MaxMw - resource.BaseMw) / limits.MaxNadirDeviationHz;

    public static double ResponseMwPerHz(this FrequencyLimits limits, Plant plant, double gain) =>
        limits.DroopMwPerHz(plant.CapacityMw, plant.Droop, gain);

    internal static bool HasPumpTrigger(this Generator unit) => unit is { Pump: not null, Trigger: not null };

    /// <summary>A service counts as triggered response does.</summary>
    internal static double ServiceMwPerHz(this FrequencyLimits limits, double heldMw) => heldMw / limits.MaxNadirDeviationHz;

    /// <summary>The power that stored energy gives while frequency moves at the RoCoF limit.</summary>
    internal static double InertialMw(this FrequencyLimits limits, double storedEnergyMws) => 2 * storedEnergyMws * limits.MaxRocofHzPerS / limits.NominalHz;

    /// <summary>RoCoF in the first instant, before anything responds.</summary>
    internal static double FirstRocofHzPerS(this FrequencyLimits limits, double storedEnergyMws, double lossMw) => lossMw * limits.NominalHz / (2 * storedEnergyMws);

    /// <summary>Its own or else the system's, or its governor model's where that is wider.</summary>
    internal static double DeadbandHzOf(this FrequencyLimits limits, Generator unit) =>
        Math.Max(unit.HasDeadbandHz ? unit.DeadbandHz : limits.DeadbandHz, (unit.Characteristic()?.Deadband ?? 0) * limits.NominalHz);

    internal static double DeadbandHzOf(this FrequencyLimits limits, FlexibleResource resource) => resource.HasDeadbandHz ? resource.DeadbandHz : limits.DeadbandHz;

    /// <summary>A water turbine's further damping, for each MW of its output.</summary>
    internal static double DampingPerHz(this FrequencyLimits limits, Generator unit) =>
        unit.Characteristic() is { Gain: > 0 } governor ? governor.DampingPerPower / limits.NominalHz : 0;

    public static double DampingMwPerHz(this FrequencyLimits limits, double loadMw) =>
        limits.LoadDamping * loadMw / limits.NominalHz;

    /// <summary>What a running machine and its turbine add to the load's damping, whatever the droop gain.</summary>
    public static double DampingMwPerHz(this FrequencyLimits limits, Generator unit)
    {
        var turbineMw = unit.Characteristic() is { } governor ? governor.Damping * governor.BaseMw : 0;
        return ((unit.Damping * unit.BaseMva()) + turbineMw) / limits.NominalHz;
    }

    /// <summary>The most that the governor lets the unit give. Infinite for the reheat form, and for a unit that does not respond.</summary>
    public static double CeilingMw(this Generator unit) =>
        unit.Characteristic() is { Gain: > 0 } governor ? governor.Ceiling * governor.BaseMw : double.PositiveInfinity;

    /// <summary>As <see cref="CeilingMw"/>, for the least.</summary>
    public static double FloorMw(this Generator unit) =>
        unit.Characteristic() is { Gain: > 0 } governor ? governor.Floor * governor.BaseMw : double.NegativeInfinity;

    /// <summary>The length of a <see cref="FleetState"/>'s lists: generators, then flexible resources, then <see cref="RespondingPlants"/>, then services.</summary>
    public static int ResponderCount(this PowerSystem system) =>
        system.Generators.Count + system.Flexible.Count + system.RespondingPlants().Count + system.Services.Count;

    /// <summary>All plants if any of them can respond or services follow them, and otherwise none.</summary>
    public static IReadOnlyList<Plant> RespondingPlants(this PowerSystem system) =>
        system.Services.Count > 0 || system.Plants.Any(plant => plant.MaxGain > 0) ? system.Plants : [];

    /// <summary>A copy in which every time constant of a governor, turbine, converter or service is multiplied by the factor.</summary>
    public static PowerSystem WithTimeConstantsScaled(this PowerSystem system, double factor)
    {
        var scaled = system.Clone();
        foreach (var unit in scaled.Generators)
        {
            unit.GovernorS *= factor;
            unit.TurbineS *= factor;
            unit.ReheatS *= factor;
            foreach (var constant in unit.Model()?.Constants.Where(constant => constant.IsTime) ?? [])
            {
                unit.Governor.Constants[constant.Name] = factor * unit.Governor.Constants.GetValueOrDefault(constant.Name);
            }
        }

        foreach (var resource in scaled.Flexible)
        {
            resource.ConverterS *= factor;
        }

        foreach (var plant in scaled.Plants)
        {
            plant.ConverterS *= factor;
        }

        foreach (var service in scaled.Services)
        {
            service.DelayS *= factor;
            service.DeliveryS *= factor;
        }

        return scaled;
    }

    private static double DroopMwPerHz(this FrequencyLimits limits, double baseMw, double droop, double gain) =>
        droop > 0 ? gain * baseMw / (droop * limits.NominalHz) : 0;
}
