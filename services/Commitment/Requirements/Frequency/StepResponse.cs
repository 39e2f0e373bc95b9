using Headroom.Grid.Frequency;

namespace Headroom.Commitment.Requirements.Frequency;

/// <summary>The reheat form's response to a unit step, as 1 − Σ weight · exp(−t / lag).</summary>
internal sealed class StepResponse
{
    // Partial fractions need distinct lags. Shortening one only raises the response, which keeps the cuts valid.
    private const double LeastRatio = 1.01;

    private readonly (double LagS, double Weight)[] modes;

    public StepResponse(ResponseDynamics dynamics)
    {
        var highPressure = Modes([dynamics.GovernorS, dynamics.TurbineS], dynamics.HpFraction);
        var reheated = Modes([dynamics.GovernorS, dynamics.TurbineS, dynamics.ReheatS], 1 - dynamics.HpFraction);
        modes = [.. highPressure, .. reheated];
    }

    /// <summary>The response integrated twice from 0, which is the energy given in answer to a unit ramp.</summary>
    public double RampEnergy(double timeS) => timeS <= 0
        ? 0
        : (timeS * timeS / 2) - modes.Sum(mode => mode.Weight * mode.LagS * (timeS - (mode.LagS * (1 - Math.Exp(-timeS / mode.LagS)))));

    private static IEnumerable<(double LagS, double Weight)> Modes(double[] lagsInSeriesS, double share)
    {
        var lagsS = new List<double>();
        foreach (var lagS in lagsInSeriesS.Where(lagS => lagS > 0).OrderDescending())
        {
            lagsS.Add(lagsS.Count == 0 ? lagS : Math.Min(lagS, lagsS[^1] / LeastRatio));
        }

        return lagsS.Select(lagS => (lagS, lagsS.Where(other => other != lagS).Aggregate(share, (weight, other) => weight * lagS / (lagS - other))));
    }
}
