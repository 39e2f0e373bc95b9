namespace Headroom.Solver.Sifting;

/// <summary>
/// A model that falls into many small blocks once its linking rows are priced and left out. Each row that the model gains later is a linking row.
/// </summary>
internal sealed class LagrangianRelaxation : IDisposable
{
    // The solver's tolerance on a reduced cost.
    private const double NegligibleCost = 1e-6;

    private readonly LinearModel model;
    private readonly int threads;
    private readonly BlockPricer[] blocks;
    private readonly int[] firstLinkingRows;
    private readonly int firstRowCount;
    private readonly bool[] isInBlock;

    /// <param name="model">The LP.</param>
    /// <param name="linkingRows">The rows to price.</param>
    /// <param name="solver">For the blocks.</param>
    /// <param name="threads">The results do not depend on it.</param>
    public LagrangianRelaxation(LinearModel model, IEnumerable<Row> linkingRows, ISolver solver, int threads)
    {
        (this.model, this.threads, firstRowCount) = (model, threads, model.Rows.Length);
        firstLinkingRows = [.. linkingRows.Select(row => row.Index)];
        blocks = [.. Block.Split(model, firstLinkingRows).Select(block => new BlockPricer(block, solver))];
        isInBlock = new bool[model.Columns.Length];
        Array.ForEach(blocks, block => block.Columns.ForEach(column => isInBlock[column] = true));
    }

    public IEnumerable<int> LinkingRows => firstLinkingRows.Concat(Enumerable.Range(firstRowCount, model.Rows.Length - firstRowCount));

    /// <summary>Whether only linking rows name a column.</summary>
    public bool IsAlone(int column) => column >= isInBlock.Length || !isInBlock[column];

    /// <summary>The cheapest point of the blocks, and the bound on the whole model that it gives.</summary>
    /// <param name="prices">By row. Only those of the linking rows count.</param>
    /// <param name="cancellation">Ends the solves.</param>
    /// <returns>Where a part has no cheapest point, its values are NaN and the bound is minus infinity.</returns>
    public (double Bound, double[] Values) At(double[] prices, CancellationToken cancellation)
    {
        var (costs, bound) = Priced(prices);
        var values = new double[costs.Length];
        for (var column = 0; column < costs.Length; column++)
        {
            if (IsAlone(column))
            {
                values[column] = CheaperBound(model.Columns[column], costs[column]);
                bound += double.IsNaN(values[column]) ? double.NegativeInfinity : costs[column] * values[column];
            }
        }

        var leastCosts = new double[blocks.Length];
        Parallel.For(0, blocks.Length, new ParallelOptions { MaxDegreeOfParallelism = threads }, block =>
        {
            var cheapest = blocks[block].Cheapest(costs, cancellation);
            leastCosts[block] = cheapest.HasValues ? cheapest.Objective : double.NegativeInfinity;
            for (var index = 0; index < blocks[block].Columns.Count; index++)
            {
                values[blocks[block].Columns[index]] = cheapest.HasValues ? cheapest.Values[index] : double.NaN;
            }
        });
        return (bound + leastCosts.Sum(), values);
    }

    /// <summary>Those of some binaries that are 0 in every solution which costs less than the bound at these prices plus an amount.</summary>
    public IEnumerable<Variable> Unaffordable(double[] prices, IEnumerable<Variable> binaries, double extraCost, CancellationToken cancellation)
    {
        var (costs, columns) = (Priced(prices).Costs, binaries.Select(binary => binary.Index).ToHashSet());
        var found = new IEnumerable<int>[blocks.Length];
        Parallel.For(0, blocks.Length, new ParallelOptions { MaxDegreeOfParallelism = threads }, block =>
            found[block] = blocks[block].Unaffordable(costs, columns, extraCost, cancellation));
        return found.SelectMany(ofBlock => ofBlock).Select(column => new Variable(column));
    }

    public void Dispose() => Array.ForEach(blocks, block => block.Dispose());

    private static double CheaperBound(Column column, double cost)
    {
        var (cheaper, dearer) = cost < 0 ? (column.Upper, column.Lower) : (column.Lower, column.Upper);
        return double.IsFinite(cheaper) ? cheaper : Math.Abs(cost) > NegligibleCost ? double.NaN : double.IsFinite(dearer) ? dearer : 0;
    }

    private (double[] Costs, double Payments) Priced(double[] prices)
    {
        var (costs, payments) = (Array.ConvertAll(model.Columns.ToArray(), column => column.Cost), 0.0);
        foreach (var index in LinkingRows.Where(row => row < prices.Length && prices[row] != 0))
        {
            var (row, price) = (model.Rows[index], prices[index]);

            // A price on a row's open side is the solver's noise.
            if ((price > 0 ? row.Lower : row.Upper) is var side && double.IsFinite(side))
            {
                payments += price * side;
                foreach (var term in row.Terms)
                {
                    costs[term.Variable.Index] -= price * term.Coefficient;
                }
            }
        }

        return (costs, payments);
    }
}
