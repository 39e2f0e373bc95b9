using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Commitment.Tests.Fleets;

/// <summary>The greatest loss that survivors can bear within all three frequency limits.</summary>
internal sealed class ToleratedLoss(PowerSystem system)
{
    private readonly FrequencySimulator simulator = new(system);
    private readonly FrequencyLimits limits = system.Frequency;

    public double[] Mw(IReadOnlyList<FleetState> survivors) => [.. survivors.Zip(simulator.MtdpMw(survivors), (state, nadirMw) =>
    {
        var rocofMw = 2 * state.StoredEnergyMws * limits.MaxRocofHzPerS / limits.NominalHz;
        var steadyMw = (state.DampingMwPerHz * limits.MaxSteadyDeviationHz) + (state.ResponseMwPerHz.Sum() * (limits.MaxSteadyDeviationHz - limits.DeadbandHz));
        return Math.Min(nadirMw, Math.Min(rocofMw, steadyMw));
    })];
}
