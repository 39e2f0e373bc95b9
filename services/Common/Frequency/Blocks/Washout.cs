using System.Runtime.CompilerServices;

namespace Headroom.Grid.Frequency.Blocks;

/// <summary>gain · s / (1 + s·lag): a filtered derivative of an input that starts at 0.</summary>
internal struct Washout(double gain, double lagS, double stepS)
{
    private readonly Signal endShare = Lag.Shares(lagS, stepS).End;
    private readonly Signal gainPerStep = gain / stepS;
    private Signal state;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Signal Step(Signal input)
    {
        var change = endShare * (input - state);
        state += change;
        return gainPerStep * change;
    }
}
