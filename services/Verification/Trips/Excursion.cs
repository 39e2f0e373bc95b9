using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Verification.Trips;

/// <summary>How far frequency moves after a loss, in sizes.</summary>
internal readonly record struct Excursion(double RocofHzPerS, double NadirDeviationHz, double SteadyDeviationHz)
{
    public static Excursion[] Of(FrequencySimulator simulator, FrequencyLimits limits, IReadOnlyList<FleetState> survivors, IReadOnlyList<double> lossesMw)
    {
        var nadirsHz = simulator.NadirDeviationsHz(survivors, lossesMw);
        return
        [
            .. survivors.Select((state, i) => lossesMw[i] <= 0 ? default : new Excursion(
                lossesMw[i] * limits.NominalHz / (2 * state.StoredEnergyMws), nadirsHz[i], simulator.Settle(state, lossesMw[i]).DeviationHz)),
        ];
    }

    /// <summary>The greatest share of any limit that it takes.</summary>
    public double Use(FrequencyLimits limits) => Math.Max(
        RocofHzPerS / limits.MaxRocofHzPerS,
        Math.Max(NadirDeviationHz / limits.MaxNadirDeviationHz, SteadyDeviationHz / limits.MaxSteadyDeviationHz));

    public bool IsWithin(FrequencyLimits limits) =>
        RocofHzPerS <= limits.MaxRocofHzPerS + Tolerance.Frequency
        && NadirDeviationHz <= limits.MaxNadirDeviationHz + Tolerance.Frequency
        && SteadyDeviationHz <= limits.MaxSteadyDeviationHz + Tolerance.Frequency;
}
