namespace Headroom.Reserve;

/// <summary>Every distribution within a Wasserstein distance of a weighted sample, on an unbounded line.</summary>
internal sealed class WassersteinBall
{
    private readonly (double Mw, double Weight)[] descending;
    private readonly double totalWeight;
    private readonly double radiusMw;

    public WassersteinBall(IEnumerable<(double Mw, double Weight)> sample, double radiusMw)
    {
        (descending, this.radiusMw) = ([.. sample], radiusMw);
        Array.Sort(Array.ConvertAll(descending, point => -point.Mw), descending);
        totalWeight = descending.Sum(point => point.Weight);
    }

    /// <summary>
    /// The radius with which the worst case exceeds a level with probability <paramref name="worst"/>, where the sample
    /// itself exceeds it with probability <paramref name="nominal"/>.
    /// </summary>
    public double RadiusToRaiseMw(double nominal, double worst)
    {
        var (above, levelMw, distanceMw) = (0.0, descending[0].Mw, 0.0);
        foreach (var (mw, weight) in descending)
        {
            var share = weight / totalWeight;
            levelMw = above <= nominal ? mw : levelMw;
            distanceMw += (levelMw - mw) * Math.Clamp(worst - above, 0, share);
            above += share;
        }

        return distanceMw;
    }

    /// <summary>The greatest CVaR in the ball: the mean of the sample's worst 1 − α, plus ε / (1 − α). The paper finds it by an LP (22).</summary>
    public double WorstCvarMw(double confidence)
    {
        var tail = (1 - confidence) * totalWeight;
        var (remaining, sumMw) = (tail, 0.0);
        foreach (var (mw, weight) in descending)
        {
            sumMw += mw * Math.Clamp(remaining, 0, weight);
            remaining -= weight;
        }

        return sumMw / tail + radiusMw / (1 - confidence);
    }

    /// <summary>
    /// The greatest probability of exceeding a limit. The worst distribution spends the radius on carrying the nearest values
    /// over it (Chen, Kuhn and Wiesemann's exact chance constraint).
    /// </summary>
    public double WorstProbabilityAbove(double limitMw)
    {
        var (budgetMw, above) = (radiusMw * totalWeight, 0.0);
        foreach (var (mw, weight) in descending)
        {
            var distanceMw = limitMw - mw;
            if (distanceMw >= 0 && distanceMw * weight >= budgetMw)
            {
                return (above + (budgetMw > 0 ? budgetMw / distanceMw : 0)) / totalWeight;
            }

            budgetMw -= Math.Max(distanceMw, 0) * weight;
            above += weight;
        }

        return 1;
    }
}
