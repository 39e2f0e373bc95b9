using System.Runtime.CompilerServices;

namespace Headroom.Grid.Frequency.Blocks;

internal struct Limiter(double least, double most)
{
    private Signal least = least;
    private Signal most = most;

    /// <summary>Widens the limits to a starting value outside them, which can then move inwards only.</summary>
    public void Admit(Signal start)
    {
        least = Signal.Min(least, start);
        most = Signal.Max(most, start);
    }

    /// <summary>Keeps within these limits as well.</summary>
    public void Narrow(Signal lower, Signal upper)
    {
        least = Signal.Max(least, lower);
        most = Signal.Min(most, upper);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Signal Clamp(Signal value) => Signal.Min(Signal.Max(value, least), most);
}
