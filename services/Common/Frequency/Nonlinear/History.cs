namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>The deviation at the end of every step so far, for delays and for RoCoF over a window.</summary>
internal sealed class History(double startHz, double stepS, double windowS)
{
    private readonly List<double> deviationsHz = [startHz];
    private readonly int windowSteps = (int)Math.Ceiling(windowS / stepS);
    private readonly bool isWindowOfWholeSteps = windowS % stepS == 0;
    private double greatestChangeHz;

    /// <summary>The slope just after the start, where the curve has a corner.</summary>
    public double FirstSlope { get; set; }

    /// <summary>The steepest mean slope over the window, as a size. The window may reach back before the start.</summary>
    public double SteepestHzPerS => windowS > 0 ? greatestChangeHz / windowS : 0;

    public void Add(double deviationHz)
    {
        deviationsHz.Add(deviationHz);
        if (windowS == 0)
        {
            return;
        }

        // One window ends with this step. Another ends within it and starts with a step, as the steepest does at a loss.
        var last = deviationsHz.Count - 1;
        var first = last - windowSteps;
        if (isWindowOfWholeSteps)
        {
            Consider(deviationHz - deviationsHz[Math.Max(first, 0)]);
            return;
        }

        Consider(deviationHz - At((last * stepS) - windowS));
        if (first >= 0)
        {
            Consider(At((first * stepS) + windowS) - deviationsHz[first]);
        }
    }

    /// <summary>On the parabola through the two steps around a time and the one before. The time is not beyond the last step.</summary>
    public double At(double timeS)
    {
        var steps = timeS / stepS;
        if (steps <= 0 || deviationsHz.Count == 1)
        {
            return startHz;
        }

        var index = Math.Min((int)steps, deviationsHz.Count - 2);
        var (before, after, share) = (deviationsHz[index], deviationsHz[index + 1], steps - index);
        var earlier = index > 0 ? deviationsHz[index - 1] : after - (2 * stepS * FirstSlope);
        return double.Lerp(before, after, share) - (share * (1 - share) * (after - (2 * before) + earlier) / 2);
    }

    private void Consider(double changeHz) => greatestChangeHz = Math.Max(greatestChangeHz, Math.Abs(changeHz));
}
