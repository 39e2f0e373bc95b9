using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Mtdp;

/// <summary>
/// MTDP in closed form (5), for a simplified fleet: it has no deadband, no governor, turbine or converter lag,
/// and one reheat constant for all units.
/// </summary>
internal sealed class SecondOrderFormula
{
    private readonly FrequencyLimits limits;
    private readonly IReadOnlyList<ResponseDynamics> resources;
    private readonly double reheatS;

    public SecondOrderFormula(PowerSystem system, IReadOnlyList<ResponseDynamics>? reheatForms = null)
    {
        limits = system.Frequency;
        resources = reheatForms ?? ResponseDynamics.Of(system);
        var reheated = system.Generators.Zip(resources, (unit, lags) => (unit.MaxMw, lags.ReheatS)).Where(unit => unit.ReheatS > 0 && unit.MaxMw > 0).ToList();
        reheatS = reheated.Count > 0 ? reheated.Sum(unit => unit.ReheatS * unit.MaxMw) / reheated.Sum(unit => unit.MaxMw) : 0;
    }

    /// <summary>Σβ·hp_fraction. A resource without a reheater counts in full.</summary>
    public double PromptResponseMwPerHz(FleetState state) =>
        resources.Zip(state.ResponseMwPerHz, (lags, response) => lags.HpFraction * response).Sum();

    public double MtdpMw(FleetState state)
    {
        var inertia = 2 * state.StoredEnergyMws / limits.NominalHz;
        var stiffness = state.DampingMwPerHz + state.ResponseMwPerHz.Sum();
        var delayed = state.ResponseMwPerHz.Sum() - PromptResponseMwPerHz(state);
        return limits.MaxNadirDeviationHz * stiffness / (1 + (delayed > 0 ? Overshoot(inertia, stiffness, delayed) : 0));
    }

    private double Overshoot(double inertia, double stiffness, double delayed)
    {
        var decay = ((1 / reheatS) + ((stiffness - delayed) / inertia)) / 2;
        var lead = decay - (1 / reheatS);
        var discriminant = (stiffness / (inertia * reheatS)) - (decay * decay);
        var root = Math.Sqrt(Math.Abs(discriminant));

        // An overdamped swing still overshoots if the reheater is slower than both of its modes.
        var peakS = discriminant > 0 ? Math.Atan2(root, lead) / root
            : lead <= root ? double.PositiveInfinity
            : root > 0 ? Math.Atanh(root / lead) / root
            : 1 / lead;
        return Math.Sqrt(reheatS * delayed / inertia) * Math.Exp(-decay * peakS);
    }
}
