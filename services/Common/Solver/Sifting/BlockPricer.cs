namespace Headroom.Solver.Sifting;

/// <summary>One block of a model, as a live LP whose costs follow the prices.</summary>
internal sealed class BlockPricer(Block block, ISolver solver) : IDisposable
{
    private const double Tolerance = 1e-9;

    private readonly IRelaxation relaxation = solver.RelaxForSearch(block.Model);
    private readonly double[] appliedCosts = Array.ConvertAll(block.Model.Columns.ToArray(), column => column.Cost);

    /// <summary>The index of each column in the whole model.</summary>
    public List<int> Columns => block.Columns;

    /// <param name="costs">For each column of the whole model.</param>
    /// <param name="cancellation">Ends the solve.</param>
    /// <returns>In the block's own columns.</returns>
    public Solution Cheapest(double[] costs, CancellationToken cancellation)
    {
        for (var index = 0; index < appliedCosts.Length; index++)
        {
            SetCost(index, costs[Columns[index]]);
        }

        return relaxation.Solve(cancellation);
    }

    /// <summary>Those of some binaries that cannot be 1 unless the block costs at least this much more than its least.</summary>
    /// <remarks>Each is paid that amount for being 1. Those that take it are dropped, until the payment changes nothing.</remarks>
    public IEnumerable<int> Unaffordable(double[] costs, IReadOnlySet<int> binaries, double extraCost, CancellationToken cancellation)
    {
        var cheapest = Cheapest(costs, cancellation);
        List<int> unused = [.. Enumerable.Range(0, cheapest.Values.Length).Where(index => binaries.Contains(Columns[index]) && cheapest.Values[index] <= Tolerance)];
        unused.ForEach(index => SetCost(index, costs[Columns[index]] - extraCost));
        while (unused.Count > 0 && relaxation.Solve(cancellation) is { HasValues: true } paid)
        {
            var used = unused.FindAll(index => paid.Values[index] > Tolerance);
            if (used.Count == 0)
            {
                return unused.ConvertAll(index => Columns[index]);
            }

            used.ForEach(index => SetCost(index, costs[Columns[index]]));
            unused.RemoveAll(used.Contains);
        }

        return [];
    }

    public void Dispose() => relaxation.Dispose();

    private void SetCost(int index, double cost)
    {
        if (cost != appliedCosts[index])
        {
            appliedCosts[index] = cost;
            relaxation.SetCost(new Variable(index), cost);
        }
    }
}
