using System.Numerics;

namespace Headroom.Grid.Frequency.Reheat;

/// <summary>
/// Nyquist's test on jω·inertia + damping + Σ response · gain(jω): the loop is stable if that curve never crosses the
/// negative real axis. It finds oscillations that grow too slowly for any finite simulation to show.
/// </summary>
internal sealed class LoopStability
{
    private const double LowestRadiansPerS = 1e-3;
    private const double GridRatio = 1.1;
    private const int GridPoints = 260;

    // Covers the error of interpolating on the grid: a damping ratio under about 0.3 % counts as unstable.
    private const double Margin = 0.005;

    private readonly (double RadiansPerS, Complex[] Gains)[] grid;

    public LoopStability(IReadOnlyList<ResponseDynamics> kinds)
    {
        // While every answer lags by less than about 80 degrees, the curve keeps well to the right of the origin.
        var all = Enumerable.Range(0, GridPoints)
            .Select(point => LowestRadiansPerS * Math.Pow(GridRatio, point))
            .Select(radiansPerS => (radiansPerS, Gains: kinds.Select(kind => kind.GainAt(radiansPerS)).ToArray()));
        grid = [.. all.SkipWhile(point => point.Gains.All(gain => gain.Real > 0.2 * gain.Magnitude))];
    }

    public bool IsStable(in Swing swing)
    {
        var previous = Complex.Zero;
        foreach (var (radiansPerS, gains) in grid)
        {
            var inertial = radiansPerS * swing.InertiaS;
            var point = new Complex(swing.Damping, inertial);
            for (var kind = 0; kind < gains.Length; kind++)
            {
                point += swing.Responses[kind] * gains[kind];
            }

            if (previous.Imaginary < 0 && point.Imaginary >= 0)
            {
                var crossing = double.Lerp(previous.Real, point.Real, previous.Imaginary / (previous.Imaginary - point.Imaginary));
                if (crossing < Margin * inertial)
                {
                    return false;
                }
            }

            // The answers sum to at most 1, so from here on the curve stays above the axis.
            if (inertial > 1)
            {
                break;
            }

            previous = point;
        }

        return true;
    }
}
