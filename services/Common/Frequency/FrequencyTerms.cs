using Headroom.V1;

namespace Headroom.Grid.Frequency;

/// <summary>The physical quantities of the swing equation, from nameplate data.</summary>
public static class FrequencyTerms
{
    public static double StoredEnergyMws(this Generator unit) => unit.InertiaS * unit.MaxMw;

    public static double ResponseMwPerHz(this FrequencyLimits limits, Generator unit, double gain) =>
        gain * unit.MaxMw / (unit.Droop * limits.NominalHz);

    public static double ResponseMwPerHz(this FrequencyLimits limits, FlexibleResource resource, double gain) =>
        gain * resource.MaxMw / (resource.Droop * limits.NominalHz);

    public static double DampingMwPerHz(this FrequencyLimits limits, double loadMw) =>
        limits.LoadDamping * loadMw / limits.NominalHz;
}
