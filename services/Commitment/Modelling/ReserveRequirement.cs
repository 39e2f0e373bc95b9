namespace Headroom.Commitment.Modelling;

/// <summary>
/// A total of reserve that the resources must hold in one period. Products that differ only in name cost the same and take the
/// same room, so one requirement stands for them all, with one variable in each resource.
/// </summary>
internal sealed class ReserveRequirement
{
    private readonly ReserveProduct[] products;
    private readonly int period;

    private ReserveRequirement(ReserveProduct[] products, int period) => (this.products, this.period) = (products, period);

    public IEnumerable<ReserveProduct> Products => products;

    /// <summary>The first of its products, whose terms the others share.</summary>
    public ReserveProduct Product => products[0];

    public double Mw => products.Sum(product => product.RequiredMw(period));

    /// <param name="horizon">Its products.</param>
    /// <param name="period">Products of which this period requires nothing are left out.</param>
    /// <param name="keptApart">Each product must be able to fall short by itself.</param>
    public static ReserveRequirement[] AllOf(Horizon horizon, int period, bool keptApart) =>
    [
        .. horizon.Products
            .Where(product => product.IsWanted(period))
            .GroupBy(product => keptApart || product.IsNamedByRule || product.UsesRamp || product.DeliveryMinutes is not null ? product.Name : $"{product.Direction}")
            .Select(alike => new ReserveRequirement([.. alike], period)),
    ];

    /// <summary>How much of what is held for this requirement counts for a product.</summary>
    public double ShareOf(ReserveProduct product) => !products.Contains(product) ? 0 : products.Length == 1 ? 1 : product.RequiredMw(period) / Mw;
}
