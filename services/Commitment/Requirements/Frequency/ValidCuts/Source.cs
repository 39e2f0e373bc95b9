using Headroom.Grid.Frequency;

namespace Headroom.Commitment.Requirements.Frequency.ValidCuts;

/// <summary>Something that answers a deviation in proportion: damping, or all responders that have the same lags.</summary>
internal sealed class Source(ResponseDynamics dynamics, double deadbandHz)
{
    private readonly StepResponse above = StepResponse.Above(dynamics);
    private readonly StepResponse below = StepResponse.Below(dynamics);

    public static Source Damping { get; } = new(new ResponseDynamics(0, 0, 0, 1), deadbandHz: 0);

    /// <summary>For each MW/Hz: the mean response to a deviation that grows at this slope until it reaches the limit.</summary>
    public double MeanResponseHz(double slopeHzPerS, double limitHz, double endS) =>
        slopeHzPerS * (above.RampEnergy(endS - (deadbandHz / slopeHzPerS)) - above.RampEnergy(endS - (limitHz / slopeHzPerS))) / endS;

    /// <summary>For each MW/Hz: the most energy by the end of each step, if the deviation stays below these values.</summary>
    public double[] MostEnergies(double[] deviationsHz, double stepS) => above.Energies(BeyondDeadband(deviationsHz), stepS);

    /// <summary>The least, if it stays above these values, none of which is below 0.</summary>
    public double[] LeastEnergies(double[] deviationsHz, double stepS) => below.Energies(BeyondDeadband(deviationsHz), stepS);

    private double[] BeyondDeadband(double[] deviationsHz) => Array.ConvertAll(deviationsHz, deviationHz => Math.Max(deviationHz - deadbandHz, 0));
}
