using Headroom.Commitment.Modelling;
using Headroom.Solver;

namespace Headroom.Commitment.Requirements;

/// <summary>What the resources hold of each product sums to its requirement (36)-(37).</summary>
internal sealed class Reserves
{
    private readonly OrderedDictionary<ReserveRequirement, Row> rows = [];

    public Reserves(PeriodTerms period)
    {
        foreach (var requirement in period.Scope.Reserves)
        {
            var heldMw = Linear.Sum(period.Resources.Select(resource => resource.Reserves.For(requirement)));
            var shortMw = period.Slacks.Allow(requirement.Product.Name, period.Index, requirement.Product.ShortfallWeight);
            rows.Add(requirement, period.Model.Require(heldMw + shortMw >= requirement.Mw));
        }
    }

    public IEnumerable<Row> Rows => rows.Values;

    /// <summary>Each product of which something is required, with the row whose dual is its price.</summary>
    public IEnumerable<(ReserveProduct Product, Row Row)> ByProduct => rows.SelectMany(row => row.Key.Products.Select(product => (product, row.Value)));
}
