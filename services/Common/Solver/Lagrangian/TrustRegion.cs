namespace Headroom.Solver.Lagrangian;

/// <summary>A box around the best prices so far. Each has its own radius, since a scarce hour's price may have far to go.</summary>
internal sealed class TrustRegion(double[] centre, double bound, double firstRadius)
{
    // A step that gains this share of what was foreseen widens the box where it met it. One that loses narrows it.
    private const double TrustedShareOfEstimate = 0.3;
    private const double Widening = 2;
    private const double Narrowing = 0.7;
    private const double EdgeShare = 0.999;

    public double[] Centre { get; private set; } = centre;

    /// <summary>At the centre.</summary>
    public double Bound { get; private set; } = bound;

    public double[] Radii { get; } = [.. centre.Select(_ => firstRadius)];

    /// <summary>Takes in a step's outcome.</summary>
    public void Record(double[] prices, double estimate, double reached)
    {
        if (reached - Bound >= TrustedShareOfEstimate * (estimate - Bound))
        {
            WidenAt(prices);
        }
        else if (reached < Bound)
        {
            for (var index = 0; index < Radii.Length; index++)
            {
                Radii[index] *= Narrowing;
            }
        }

        if (reached > Bound)
        {
            (Centre, Bound) = (prices, reached);
        }
    }

    public void WidenAt(double[] prices)
    {
        for (var index = 0; index < Radii.Length; index++)
        {
            Radii[index] *= Math.Abs(prices[index] - Centre[index]) >= EdgeShare * Radii[index] ? Widening : 1;
        }
    }
}
