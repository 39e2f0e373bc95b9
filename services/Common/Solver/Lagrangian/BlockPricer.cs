namespace Headroom.Solver.Lagrangian;

/// <summary>A corner of a block's LP, with its cost before any prices.</summary>
internal sealed record Corner(double[] Values, double Cost);

/// <summary>One block of a model, as a live LP whose costs follow the prices.</summary>
internal sealed class BlockPricer(Block block, ISolver solver) : IDisposable
{
    private const double NoiseShare = 1e-7;

    private readonly List<Corner> corners = [];

    // A block without rows needs no solver.
    private readonly IRelaxation? relaxation = block.Rows.Count == 0 ? null : solver.RelaxForSearch(block.Model);
    private readonly double[] appliedCosts = Array.ConvertAll(block.Model.Columns.ToArray(), column => column.Cost);

    /// <summary>The index of each column in the whole model.</summary>
    public List<int> Columns => block.Columns;

    /// <param name="costs">For each column of the whole model.</param>
    /// <param name="cancellation">Ends the solve.</param>
    /// <returns>The least cost, or minus infinity if it was not found; and its corner, unless an earlier one is as cheap.</returns>
    public (double Cost, Corner? NewCorner) Price(double[] costs, CancellationToken cancellation)
    {
        if ((relaxation is null ? CheaperBounds(costs) : Solve(relaxation, costs, cancellation)) is not { } values)
        {
            return (double.NegativeInfinity, null);
        }

        var corner = new Corner(values, values.Select((value, index) => value * block.Model.Columns[index].Cost).Sum());
        var cost = CostAt(costs, corner);
        if (corners.Exists(known => CostAt(costs, known) <= cost + (NoiseShare * Math.Abs(corner.Cost))))
        {
            return (cost, null);
        }

        corners.Add(corner);
        return (cost, corner);
    }

    public void Dispose() => relaxation?.Dispose();

    private double CostAt(double[] costs, Corner corner) => corner.Values.Select((value, index) => value * costs[Columns[index]]).Sum();

    private double[]? CheaperBounds(double[] costs)
    {
        double[] values = [.. Columns.Select((column, index) => costs[column] < 0 ? block.Model.Columns[index].Upper : block.Model.Columns[index].Lower)];
        return Array.TrueForAll(values, double.IsFinite) ? values : null;
    }

    private double[]? Solve(IRelaxation live, double[] costs, CancellationToken cancellation)
    {
        foreach (var (index, column) in Columns.Index().Where(entry => costs[entry.Item] != appliedCosts[entry.Index]))
        {
            appliedCosts[index] = costs[column];
            live.SetCost(new Variable(index), costs[column]);
        }

        return live.Solve(cancellation) is { HasValues: true } solution ? solution.Values : null;
    }
}
