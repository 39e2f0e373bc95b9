namespace Headroom.Solver.Lagrangian;

/// <summary>
/// Solves, to a tolerance, an LP that falls into many small blocks without a few linking rows. It prices those rows by the boxstep
/// method of Marsten, Hogan and Blankenship. The simplex method would pay for their length in each of its many iterations.
/// </summary>
internal sealed class LagrangianRelaxation : IDisposable
{
    // Several times what a thousand units take.
    private const int MostRounds = 100;

    // Of the prices' scale. They run away only where the linking rows cannot be met.
    private const double FirstRadiusShare = 0.1;
    private const double MostRadiusShare = 1e6;

    private const double NoiseShare = 1e-7;

    private readonly LinearModel model;
    private readonly ISolver solver;
    private readonly int threads;
    private readonly BlockPricer[] blocks;

    /// <param name="model">It may gain rows, but no columns.</param>
    /// <param name="ignoredRows">Without these, the model falls into its blocks.</param>
    /// <param name="solver">For the blocks and the prices.</param>
    /// <param name="threads">The result does not depend on it.</param>
    public LagrangianRelaxation(LinearModel model, IEnumerable<Row> ignoredRows, ISolver solver, int threads)
    {
        (this.model, this.solver, this.threads) = (model, solver, threads);
        var joined = Block.Split(model, ignoredRows.Select(row => row.Index));
        var lone = Enumerable.Range(0, model.Columns.Length).Except(joined.SelectMany(block => block.Columns));

        // Fixed columns have one corner between them.
        var loneBlocks = lone.GroupBy(column => model.Columns[column].Lower == model.Columns[column].Upper ? -1 : column).Select(BlockWithoutRows);
        blocks = [.. joined.Concat(loneBlocks).Select(block => new BlockPricer(block, solver))];
    }

    /// <summary>The prices that gave the best bound, from which the next solve starts. A row without one starts from 0.</summary>
    public Dictionary<Row, double> BestPrices { get; private set; } = [];

    /// <summary>A solution of the blocks and these rows, within a share of the bound. Where none is found, the bound still holds.</summary>
    /// <param name="rows">The linking rows.</param>
    /// <param name="priceScale">About how large a price is.</param>
    /// <param name="toleranceShare">Of the bound.</param>
    /// <param name="cancellation">Ends the search.</param>
    public Solution Solve(Row[] rows, double priceScale, double toleranceShare, CancellationToken cancellation)
    {
        var linking = Array.ConvertAll(rows, row => model.Rows[row.Index]);
        using var planes = new CuttingPlaneModel(model, linking, blocks, solver);
        var centre = Array.ConvertAll(rows, BestPrices.GetValueOrDefault);
        var region = new TrustRegion(centre, BoundAt(centre, linking, planes, cancellation), FirstRadiusShare * priceScale);
        for (var round = 0; round < MostRounds && double.IsFinite(region.Bound) && region.Radii.Max() < MostRadiusShare * priceScale; round++)
        {
            if (planes.Maximise(region, cancellation) is not var (prices, estimate, mix))
            {
                break;
            }

            var isBestInBox = estimate - region.Bound <= toleranceShare * Math.Abs(region.Bound);
            if (isBestInBox && Array.TrueForAll(linking, row => Holds(row, mix)))
            {
                BestPrices = rows.Zip(region.Centre).ToDictionary();
                return new Solution(SolveStatus.Optimal, mix.Select((value, column) => value * model.Columns[column].Cost).Sum(), region.Bound, mix, []);
            }

            // Only the box now keeps the mix from meeting the linking rows.
            if (isBestInBox)
            {
                region.WidenAt(prices);
            }

            region.Record(prices, estimate, BoundAt(prices, linking, planes, cancellation));
        }

        return Solution.None with { Bound = region.Bound };
    }

    public void Dispose() => Array.ForEach(blocks, block => block.Dispose());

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

    /// <summary>Also keeps each corner that is cheaper than its block's known ones. Minus infinity if a block was not solved.</summary>
    private double BoundAt(double[] prices, Constraint[] linking, CuttingPlaneModel planes, CancellationToken cancellation)
    {
        var costs = PricedCosts(prices, linking);
        var cheapest = new (Corner? Corner, double Cost, bool IsNew)[blocks.Length];
        Parallel.For(0, blocks.Length, new ParallelOptions { MaxDegreeOfParallelism = threads }, index => cheapest[index] = Price(blocks[index], costs, cancellation));
        foreach (var (index, (corner, _, _)) in cheapest.Index().Where(entry => entry.Item.IsNew))
        {
            blocks[index].Corners.Add(corner!);
            planes.Add(index, corner!);
        }

        return cheapest.Sum(entry => entry.Cost) + linking.Zip(prices, Payment).Sum();
    }

    private static (Corner? Corner, double Cost, bool IsNew) Price(BlockPricer block, double[] costs, CancellationToken cancellation)
    {
        if (block.Cheapest(costs, cancellation) is not { } corner)
        {
            return (null, double.NegativeInfinity, false);
        }

        var cost = block.CostAt(costs, corner);
        return (corner, cost, block.Corners.TrueForAll(known => block.CostAt(costs, known) > cost + (NoiseShare * Math.Abs(corner.Cost))));
    }

    private double[] PricedCosts(double[] prices, Constraint[] linking)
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
