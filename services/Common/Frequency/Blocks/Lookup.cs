using System.Runtime.CompilerServices;

namespace Headroom.Grid.Frequency.Blocks;

/// <summary>A <see cref="GateCurve"/> as a block.</summary>
internal struct Lookup
{
    private const int Segments = GateCurve.MostPoints - 1;

    // An input without limit would otherwise meet a slope of 0.
    private const double Far = 1e9;

    private readonly Signal origin;
    private Row starts;
    private Row ends;
    private Row slopes;

    public Lookup(GateCurve curve)
    {
        var points = curve.Points;
        for (var segment = 0; segment < points.Count - 1; segment++)
        {
            var (from, to) = (points[segment], points[segment + 1]);
            starts[segment] = from.Gate;
            ends[segment] = segment == points.Count - 2 ? Far : to.Gate;
            slopes[segment] = (to.Power - from.Power) / (to.Gate - from.Gate);
        }

        origin = points[0].Power;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Signal At(Signal input)
    {
        var output = origin + (slopes[0] * (Signal.Min(input, ends[0]) - starts[0]));
        for (var segment = 1; segment < Segments; segment++)
        {
            output += slopes[segment] * (Signal.Min(Signal.Max(input, starts[segment]), ends[segment]) - starts[segment]);
        }

        return output;
    }

    [InlineArray(Segments)]
    private struct Row
    {
        private Signal first;
    }
}
