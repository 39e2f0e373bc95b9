using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency;

/// <summary>The swing equation by classical Runge-Kutta in fine steps, sharing nothing with the simulator.</summary>
internal static class ReferenceSwing
{
    public static double[] Deviations(PowerSystem system, FleetState state, double lossMw, double durationS, double stepS)
    {
        var lags = system.Generators.Select(unit => (unit.GovernorS, unit.TurbineS, unit.ReheatS, unit.HpFraction))
            .Concat(system.Flexible.Select(resource => (resource.ConverterS, 0.0, 0.0, 0.0))).ToArray();
        var limits = system.Frequency;

        double[] Rates(double[] x)
        {
            var rates = new double[x.Length];
            var seen = x[0] - Math.Clamp(x[0], -limits.DeadbandHz, limits.DeadbandHz);
            var deficit = lossMw - (state.DampingMwPerHz * x[0]);
            for (var i = 0; i < lags.Length; i++)
            {
                var (governorS, turbineS, reheatS, hp) = lags[i];
                var turbine = Lag((3 * i) + 2, turbineS, Lag((3 * i) + 1, governorS, seen));
                deficit -= state.ResponseMwPerHz[i] * ((hp * turbine) + ((1 - hp) * Lag((3 * i) + 3, reheatS, turbine)));
            }

            rates[0] = deficit * limits.NominalHz / (2 * state.StoredEnergyMws);
            return rates;

            double Lag(int index, double timeConstantS, double input)
            {
                rates[index] = timeConstantS > 0 ? (input - x[index]) / timeConstantS : 0;
                return timeConstantS > 0 ? x[index] : input;
            }
        }

        var now = new double[1 + (3 * lags.Length)];
        var deviations = new double[(int)(durationS / stepS) + 1];
        for (var step = 1; step < deviations.Length; step++)
        {
            var k1 = Rates(now);
            var k2 = Rates(Moved(now, k1, stepS / 2));
            var k3 = Rates(Moved(now, k2, stepS / 2));
            var k4 = Rates(Moved(now, k3, stepS));
            now = Moved(Moved(Moved(Moved(now, k1, stepS / 6), k2, stepS / 3), k3, stepS / 3), k4, stepS / 6);
            deviations[step] = now[0];
        }

        return deviations;
    }

    /// <summary>The greatest value, on the parabola through the three samples around it.</summary>
    public static double Top(double[] values)
    {
        var at = Array.IndexOf(values, values.Max());
        var bend = at < values.Length - 1 ? (2 * values[at]) - values[at - 1] - values[at + 1] : 0;
        return values[at] + (bend > 0 ? Math.Pow(values[at + 1] - values[at - 1], 2) / (8 * bend) : 0);
    }

    private static double[] Moved(double[] from, double[] rates, double timeS)
    {
        var to = new double[from.Length];
        for (var i = 0; i < to.Length; i++)
        {
            to[i] = from[i] + (timeS * rates[i]);
        }

        return to;
    }
}
