using System.Runtime.CompilerServices;

namespace Headroom.Grid.Frequency.Blocks;

/// <summary>1 / s, with limits that do not wind up.</summary>
internal struct Integrator(double stepS)
{
    private readonly Signal halfStepS = stepS / 2;
    private Signal state;

    public void Start(Signal value) => state = value;

    /// <inheritdoc cref="Lag.Peek"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Signal Peek(Signal rate, in Limiter position) => position.Clamp(state + (halfStepS * rate));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Signal Step(Signal rate, in Limiter position)
    {
        var output = Peek(rate, position);
        state = position.Clamp(state + ((halfStepS + halfStepS) * rate));
        return output;
    }
}
