namespace Headroom.Solver.Sifting;

/// <summary>A box around the best prices so far. Each row has its own radius, since a scarce hour's price may have far to go.</summary>
internal sealed class TrustRegion(double[] centre, double bound, double firstRadius)
{
    private const double Widening = 4;

    private readonly Dictionary<int, double> radii = [];
    private double[] centre = centre;

    /// <summary>At the centre.</summary>
    public double Bound { get; private set; } = bound;

    /// <summary>How many times its first size the widest side has become.</summary>
    public double Growth => radii.Values.DefaultIfEmpty(firstRadius).Max() / firstRadius;

    public (double Least, double Most) PricesOf(int row)
    {
        var (middle, radius) = (row < centre.Length ? centre[row] : 0, radii.GetValueOrDefault(row, firstRadius));
        return (middle - radius, middle + radius);
    }

    /// <returns>Whether these prices are the best so far, and so the new centre.</returns>
    public bool MoveTo(double[] prices, double bound)
    {
        var isBetter = bound > Bound;
        (centre, Bound) = isBetter ? (prices, bound) : (centre, Bound);
        return isBetter;
    }

    public void Widen(int row) => radii[row] = Widening * radii.GetValueOrDefault(row, firstRadius);
}
