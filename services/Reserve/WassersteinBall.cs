namespace Headroom.Reserve;

/// <summary>Every distribution within a Wasserstein distance of a sample of equally likely values, on an unbounded line.</summary>
internal sealed class WassersteinBall
{
    private readonly double[] descending;
    private readonly double radiusMw;

    public WassersteinBall(IEnumerable<double> sampleMw, double radiusMw)
    {
        (descending, this.radiusMw) = ([.. sampleMw], radiusMw);
        Array.Sort(descending);
        Array.Reverse(descending);
    }

    /// <summary>The value of LP (22): the mean of the sample's worst 1 − α, plus ε / (1 − α).</summary>
    public double WorstCvarMw(double confidence)
    {
        var tail = (1 - confidence) * descending.Length;
        var whole = Math.Min((int)tail, descending.Length - 1);
        return (descending.Take(whole).Sum() + (tail - whole) * descending[whole]) / tail + radiusMw / (1 - confidence);
    }

    /// <summary>
    /// The greatest probability of exceeding a limit. The worst distribution spends the radius on carrying the nearest values
    /// over it (Chen, Kuhn and Wiesemann's exact chance constraint).
    /// </summary>
    public double WorstProbabilityAbove(double limitMw)
    {
        var budgetMw = radiusMw * descending.Length;
        for (var moved = 0; moved < descending.Length; moved++)
        {
            var distanceMw = limitMw - descending[moved];
            if (distanceMw >= budgetMw)
            {
                return (moved + (budgetMw > 0 ? budgetMw / distanceMw : 0)) / descending.Length;
            }

            budgetMw -= Math.Max(distanceMw, 0);
        }

        return 1;
    }
}
