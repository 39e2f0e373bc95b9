using System.Runtime.CompilerServices;
using Headroom.Grid.Frequency;

namespace Headroom.Commitment.Requirements.Frequency.ValidCuts;

/// <summary>The reheat form's response to a unit step, as 1 − Σ weight · exp(−t / lag).</summary>
internal sealed class StepResponse
{
    // Partial fractions need distinct lags. Shortening one only raises the response, and lengthening one only lowers it.
    private const double LeastRatio = 1.01;

    private readonly (double LagS, double Weight)[] modes;

    private StepResponse(ResponseDynamics dynamics, Func<IEnumerable<double>, List<double>> parted)
    {
        var highPressure = Modes(parted([dynamics.GovernorS, dynamics.TurbineS]), dynamics.HpFraction);
        var reheated = Modes(parted([dynamics.GovernorS, dynamics.TurbineS, dynamics.ReheatS]), 1 - dynamics.HpFraction);
        modes = [.. highPressure.Concat(reheated).GroupBy(mode => mode.LagS, (lagS, alike) => (lagS, alike.Sum(mode => mode.Weight)))];
    }

    /// <summary>Never below the true response.</summary>
    public static StepResponse Above(ResponseDynamics dynamics) => new(dynamics, lagsS => Parted(lagsS.OrderDescending(), (lagS, before) => Math.Min(lagS, before / LeastRatio)));

    /// <summary>Never above the true response.</summary>
    public static StepResponse Below(ResponseDynamics dynamics) => new(dynamics, lagsS => Parted(lagsS.Order(), (lagS, before) => Math.Max(lagS, before * LeastRatio)));

    /// <summary>The response integrated twice from 0, which is the energy given in answer to a unit ramp.</summary>
    public double RampEnergy(double timeS)
    {
        if (timeS <= 0)
        {
            return 0;
        }

        var energy = timeS * timeS / 2;
        foreach (var (lagS, weight) in modes)
        {
            energy -= weight * lagS * (timeS - (lagS * (1 - Math.Exp(-timeS / lagS))));
        }

        return energy;
    }

    /// <summary>The energy given by the end of each step, in answer to an input that is level within each step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Energies(double[] input, double stepS)
    {
        var energies = new double[input.Length];
        var given = 0.0;
        for (var step = 0; step < input.Length; step++)
        {
            given += stepS * input[step];
            energies[step] = given;
        }

        foreach (var (lagS, weight) in modes)
        {
            var (decay, withheld) = (Math.Exp(-stepS / lagS), 0.0);
            for (var step = 0; step < input.Length; step++)
            {
                withheld = (decay * withheld) + (lagS * (1 - decay) * input[step]);
                energies[step] -= weight * withheld;
            }
        }

        return energies;
    }

    private static List<double> Parted(IEnumerable<double> orderedLagsS, Func<double, double, double> apartFrom)
    {
        var lagsS = new List<double>();
        foreach (var lagS in orderedLagsS.Where(lagS => lagS > 0))
        {
            lagsS.Add(lagsS.Count == 0 ? lagS : apartFrom(lagS, lagsS[^1]));
        }

        return lagsS;
    }

    private static IEnumerable<(double LagS, double Weight)> Modes(List<double> lagsS, double share) =>
        lagsS.Select(lagS => (lagS, lagsS.Where(other => other != lagS).Aggregate(share, (weight, other) => weight * lagS / (lagS - other))));
}
