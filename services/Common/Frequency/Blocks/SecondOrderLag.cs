using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace Headroom.Grid.Frequency.Blocks;

/// <summary>(1 + s·lead) / (1 + s·T1 + s²·T1·T2), which may overshoot. It starts at 0, and is exact for a constant input.</summary>
internal struct SecondOrderLag
{
    // A shorter lag changes nothing, and one of 0 could not be divided by.
    private const double ShortestS = 1e-4;
    private const int Halvings = 30;

    // What the gap between input and state, and the state's rate, each add over one step.
    private readonly Signal movePerGap;
    private readonly Signal movePerRate;
    private readonly Signal ratePerGap;
    private readonly Signal ratePerRate;
    private readonly Signal outputPerGap;
    private readonly Signal outputPerRate;
    private Signal state;
    private Signal rate;

    public SecondOrderLag(double firstS, double secondS, double leadS, double stepS)
    {
        var (first, second) = (Math.Max(firstS, ShortestS), Math.Max(secondS, ShortestS));

        // The matrix exponential, less the identity, by repeated squaring. Its variables are the state less the input, its rate, and its integral.
        var change = Matrix<double>.Build.DenseOfRowArrays([0, 1, 0], [-1 / (first * second), -1 / second, 0], [1, 0, 0]) * Math.ScaleB(stepS, -Halvings);
        for (var halving = 0; halving < Halvings; halving++)
        {
            change = (2 * change) + (change * change);
        }

        (movePerGap, movePerRate, ratePerGap, ratePerRate) = (-change[0, 0], change[0, 1], -change[1, 0], 1 + change[1, 1]);
        outputPerGap = 1 - ((change[2, 0] + (leadS * change[0, 0])) / stepS);
        outputPerRate = (change[2, 1] + (leadS * change[0, 1])) / stepS;
    }

    /// <inheritdoc cref="Lag.Peek"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Signal Peek(Signal input) => state + (outputPerGap * (input - state)) + (outputPerRate * rate);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Signal Step(Signal input)
    {
        var (output, gap) = (Peek(input), input - state);
        state += (movePerGap * gap) + (movePerRate * rate);
        rate = (ratePerGap * gap) + (ratePerRate * rate);
        return output;
    }
}
