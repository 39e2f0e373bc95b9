using System.Runtime.CompilerServices;

namespace Headroom.Grid.Frequency.Blocks;

/// <summary>
/// (1 + s·lead) / (1 + s·lag). Like every block, it takes the mean of its input over a time step and gives the mean of its output.
/// That is exact for a constant input, however short the lag, and a lag of 0 is a plain wire.
/// </summary>
internal struct Lag
{
    private readonly Signal endShare;
    private readonly Signal meanShare;
    private Signal state;

    public Lag(double lagS, double stepS, double leadS = 0)
    {
        var (end, mean) = Shares(lagS, stepS);
        endShare = end;
        meanShare = mean + (leadS * end / stepS);
    }

    /// <summary>How much of the way to a new input a lag has come at the end of one step, and on average over it.</summary>
    public static (double End, double Mean) Shares(double lagS, double stepS)
    {
        const double LongestSteps = 1e4;
        if (lagS <= 0)
        {
            return (1, 1);
        }

        var steps = stepS / lagS;
        var end = 1 - Math.Exp(-steps);
        return (end, lagS > LongestSteps * stepS ? end / 2 : 1 - (end / steps));
    }

    public void Start(Signal value) => state = value;

    /// <summary>The output without taking the step, for a feedback loop that can only estimate this block's input as yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Signal Peek(Signal input) => state + (meanShare * (input - state));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Signal Step(Signal input)
    {
        var gap = input - state;
        var output = state + (meanShare * gap);
        state += endShare * gap;
        return output;
    }

    /// <summary>With limits that do not wind up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Signal Step(Signal input, in Limiter position)
    {
        var output = position.Clamp(Step(input));
        state = position.Clamp(state);
        return output;
    }

    /// <summary>As a servo, which can move only so far in one step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Signal Step(Signal input, in Limiter position, in Limiter travel)
    {
        var gap = input - state;
        var output = position.Clamp(state + (0.5 * travel.Clamp((meanShare + meanShare) * gap)));
        state = position.Clamp(state + travel.Clamp(endShare * gap));
        return output;
    }
}
