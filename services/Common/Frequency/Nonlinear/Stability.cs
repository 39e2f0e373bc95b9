using System.Numerics;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>
/// Nyquist's test on jω·inertia + damping + Σ gain(jω), which finds oscillations that grow too slowly for a simulation to show.
/// A water column is less stable the more it carries, so after a fall each machine is taken where the steady limit would leave it.
/// The verdict thus holds for every tolerable loss alike.
/// </summary>
internal static class Stability
{
    // Covers the error of interpolating on the grid: a damping ratio under about 0.3 % counts as unstable.
    private const double Margin = 0.005;

    public static bool Holds(Trip trip)
    {
        if (trip.Step is not { } step)
        {
            return false;
        }

        Span<double> gains = stackalloc double[2 * FrequencyResponse.Points];
        foreach (var setting in trip.Settings)
        {
            var response = setting.Machine.FrequencyResponse(step);
            if (response.HuntsAlone)
            {
                return false;
            }

            var outputMw = setting.OutputMw + (trip.Rise ? 0 : setting.SettledExtraMw(trip.Limits.MaxSteadyDeviationHz));
            response.AddTo(gains, setting.RoomMw(trip.Rise) > 0 ? setting.Gain : 0, setting.Coupling, outputMw);
        }

        var previous = Complex.Zero;
        var encirclements = 0;
        for (var i = 0; i < FrequencyResponse.Points; i++)
        {
            var inertial = FrequencyResponse.RadiansPerStep[i] / step.Seconds * trip.Inertia;
            var point = new Complex(trip.DampingMwPerHz + gains[i], inertial + gains[FrequencyResponse.Points + i]);
            if (i > 0 && (previous.Imaginary < 0) != (point.Imaginary < 0))
            {
                var crossing = double.Lerp(previous.Real, point.Real, previous.Imaginary / (previous.Imaginary - point.Imaginary));
                encirclements += crossing >= Margin * inertial ? 0 : previous.Imaginary < 0 ? 1 : -1;
            }

            previous = point;
        }

        return encirclements <= 0;
    }
}
