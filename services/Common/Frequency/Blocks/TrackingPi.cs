using System.Runtime.CompilerServices;

namespace Headroom.Grid.Frequency.Blocks;

/// <summary>A proportional-integral controller whose integrator follows the selected output, so that it never winds up.</summary>
internal struct TrackingPi(double proportional, double integral, double stepS)
{
    private readonly Signal gain = proportional + (integral * stepS / 2);
    private readonly Signal tracking = integral > 0 ? integral * stepS / (proportional + (integral * stepS / 2)) : 0;

    public Signal Integrator { get; private set; }

    public void Start(Signal output) => Integrator = output;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Signal Output(Signal error) => Integrator + (gain * error);

    /// <summary>Ends the step. While this controller's own output is the selected one, this integrates its error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Track(Signal selected) => Integrator += tracking * (selected - Integrator);
}
