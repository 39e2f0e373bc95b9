namespace Headroom.Solver.Lagrangian;

/// <summary>
/// Solves, to a tolerance, an LP that falls into many small blocks without a few linking rows. It prices those rows by the boxstep
/// method of Marsten, Hogan and Blankenship. The simplex method would pay for their length in each of its many iterations.
/// </summary>
internal sealed class LagrangianRelaxation : IDisposable
{
    // Three times what a thousand units take.
    private const int MostRounds = 100;

    // Of the prices' scale. They run away only where the linking rows cannot be met.
    private const double FirstRadiusShare = 0.1;
    private const double MostRadiusShare = 1e6;

    // The guess may be 0 throughout, and a box of that size could not widen.
    private const double LeastPriceScale = 0.01;

    private const double NoiseShare = 1e-7;

    private readonly LinearModel model;
    private readonly Constraint[] linking;
    private readonly int threads;
    private readonly BlockPricer[] blocks;
    private readonly CuttingPlaneModel planes;

    /// <param name="model">The LP.</param>
    /// <param name="linkingRows">The rows to price.</param>
    /// <param name="impliedRows">Further rows that join blocks, and are left out.</param>
    /// <param name="solver">For the blocks and the prices.</param>
    /// <param name="threads">The result does not depend on it.</param>
    public LagrangianRelaxation(LinearModel model, Row[] linkingRows, Row[] impliedRows, ISolver solver, int threads)
    {
        (this.model, this.threads) = (model, threads);
        linking = Array.ConvertAll(linkingRows, row => model.Rows[row.Index]);
        var joined = Block.Split(model, linkingRows.Concat(impliedRows).Select(row => row.Index));
        var lone = Enumerable.Range(0, model.Columns.Length).Except(joined.SelectMany(block => block.Columns));

        // Fixed columns have one corner between them.
        var loneBlocks = lone.GroupBy(column => model.Columns[column].IsFixed ? -1 : column).Select(BlockWithoutRows);
        blocks = [.. joined.Concat(loneBlocks).Select(block => new BlockPricer(block, solver))];
        planes = new CuttingPlaneModel(model, linking, blocks, solver);
    }

    /// <summary>A solution within a share of the bound, without duals. Where none is found, the bound still holds.</summary>
    /// <param name="firstPrices">A guess for each linking row, which also gives the prices' scale.</param>
    /// <param name="toleranceShare">Of the bound.</param>
    /// <param name="cancellation">Ends the search.</param>
    public Solution Solve(double[] firstPrices, double toleranceShare, CancellationToken cancellation)
    {
        var priceScale = Math.Max(firstPrices.Max(Math.Abs), LeastPriceScale);
        var region = new TrustRegion(firstPrices, BoundAt(firstPrices, cancellation), FirstRadiusShare * priceScale);
        for (var round = 0; round < MostRounds && double.IsFinite(region.Bound) && region.Radii.Max() < MostRadiusShare * priceScale; round++)
        {
            if (planes.Maximise(region, cancellation) is not var (prices, estimate, mix))
            {
                break;
            }

            if (estimate - region.Bound <= toleranceShare * Math.Abs(region.Bound))
            {
                if (Array.TrueForAll(linking, row => Holds(row, mix)))
                {
                    return new Solution(SolveStatus.Optimal, mix.Select((value, column) => value * model.Columns[column].Cost).Sum(), region.Bound, mix, []);
                }

                // Only the box now keeps the mix from meeting the linking rows.
                region.WidenAt(prices);
            }

            region.Record(prices, estimate, BoundAt(prices, cancellation));
        }

        return Solution.None with { Bound = region.Bound };
    }

    public void Dispose()
    {
        planes.Dispose();
        Array.ForEach(blocks, block => block.Dispose());
    }

    private static bool Holds(Constraint row, double[] values)
    {
        var parts = Array.ConvertAll(row.Terms.ToArray(), term => term.Coefficient * values[term.Variable.Index]);
        var noise = NoiseShare * (1 + parts.Sum(Math.Abs));
        return parts.Sum() >= row.Lower - noise && parts.Sum() <= row.Upper + noise;
    }

    private static double Payment(Constraint row, double price) => price == 0 ? 0 : price * (price > 0 ? row.Lower : row.Upper);

    private Block BlockWithoutRows(IEnumerable<int> columns)
    {
        var block = new Block(new LinearModel(), [.. columns], []);
        block.Columns.ForEach(column => block.Model.Add(model.Columns[column]));
        return block;
    }

    /// <summary>Also hands on each new corner. Minus infinity if a block was not solved.</summary>
    private double BoundAt(double[] prices, CancellationToken cancellation)
    {
        var costs = PricedCosts(prices);
        var cheapest = new (double Cost, Corner? NewCorner)[blocks.Length];
        Parallel.For(0, blocks.Length, new ParallelOptions { MaxDegreeOfParallelism = threads }, index => cheapest[index] = blocks[index].Price(costs, cancellation));
        foreach (var (index, (_, corner)) in cheapest.Index().Where(entry => entry.Item.NewCorner is not null))
        {
            planes.Add(index, corner!);
        }

        return cheapest.Sum(entry => entry.Cost) + linking.Zip(prices, Payment).Sum();
    }

    private double[] PricedCosts(double[] prices)
    {
        var costs = Array.ConvertAll(model.Columns.ToArray(), column => column.Cost);
        foreach (var (row, price) in linking.Zip(prices))
        {
            foreach (var term in row.Terms)
            {
                costs[term.Variable.Index] -= price * term.Coefficient;
            }
        }

        return costs;
    }
}
