namespace Headroom.Solver.Lagrangian;

/// <summary>
/// The Lagrangian bound as a function of the linking rows' prices, as far as the blocks' known corners show it.
/// It is the dual of the Dantzig-Wolfe master, so its own duals mix the corners.
/// </summary>
internal sealed class CuttingPlaneModel : IDisposable
{
    private const double NegligibleActivity = 1e-9;

    private readonly LinearModel model = new();
    private readonly LinearModel whole;
    private readonly BlockPricer[] blocks;
    private readonly Variable[] prices;
    private readonly Variable[] blockCosts;
    private readonly ILookup<int, Term> pricesOfColumn;
    private readonly List<(BlockPricer Block, Corner Corner, Row Row)> planes = [];
    private readonly IRelaxation relaxation;

    public CuttingPlaneModel(LinearModel whole, Constraint[] linking, BlockPricer[] blocks, ISolver solver)
    {
        (this.whole, this.blocks) = (whole, blocks);
        prices = Array.ConvertAll(linking, NewPrice);
        blockCosts = Array.ConvertAll(blocks, _ => NewMaximised());
        pricesOfColumn = linking
            .Zip(prices, (row, price) => row.Terms.ToArray().Select(term => (Column: term.Variable.Index, Term: new Term(price, term.Coefficient))))
            .SelectMany(entries => entries)
            .ToLookup(entry => entry.Column, entry => entry.Term);
        relaxation = solver.Relax(model);
    }

    /// <summary>At any prices, a block costs no more than this corner does.</summary>
    public void Add(int block, Corner corner)
    {
        var activities =
            from entry in blocks[block].Columns.Zip(corner.Values)
            where entry.Second != 0
            from term in pricesOfColumn[entry.First]
            group term.Coefficient * entry.Second by term.Variable;
        var earnings = Linear.Sum(activities.Where(activity => Math.Abs(activity.Sum()) > NegligibleActivity).Select(activity => activity.Sum() * activity.Key));
        planes.Add((blocks[block], corner, model.Require(blockCosts[block] + earnings <= corner.Cost)));
    }

    /// <summary>The best prices within a box, the bound that they promise, and the mix of corners that goes with them.</summary>
    public (double[] Prices, double Estimate, double[] Mix)? Maximise(TrustRegion region, CancellationToken cancellation)
    {
        foreach (var (price, middle, radius) in prices.Zip(region.Centre, region.Radii))
        {
            relaxation.SetBounds(price, Math.Max(middle - radius, model[price].Lower), Math.Min(middle + radius, model[price].Upper));
        }

        var solution = relaxation.Solve(cancellation);
        return solution.HasValues ? ([.. prices.Select(price => Math.Clamp(solution[price], model[price].Lower, model[price].Upper))], -solution.Objective, Mix(solution)) : null;
    }

    public void Dispose() => relaxation.Dispose();

    private Variable NewMaximised() => model.Continuous(double.NegativeInfinity, double.PositiveInfinity, cost: -1);

    // A row pays its price on whichever of its bounds pays less, so an open side rules out one sign.
    private Variable NewPrice(Constraint row)
    {
        var price = model.Continuous(double.IsFinite(row.Upper) ? double.NegativeInfinity : 0, double.IsFinite(row.Lower) ? double.PositiveInfinity : 0);
        var payment = NewMaximised();
        foreach (var bound in new[] { row.Lower, row.Upper }.Where(double.IsFinite).Distinct())
        {
            model.Require(payment <= bound * price);
        }

        return price;
    }

    private double[] Mix(Solution solution)
    {
        var values = new double[whole.Columns.Length];
        foreach (var (block, corner, row) in planes.Where(plane => solution.Dual(plane.Row) != 0))
        {
            foreach (var (column, value) in block.Columns.Zip(corner.Values))
            {
                values[column] -= solution.Dual(row) * value;
            }
        }

        return values;
    }
}
