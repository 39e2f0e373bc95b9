namespace Headroom.Solver.Sifting;

/// <summary>
/// Solves, to a tolerance, an LP that falls into many small blocks without a few linking rows. Most of its variables rest on one bound
/// at all prices near the best. So it solves only the core of those that have moved, and prices the blocks at the core's duals to find
/// more. This is sifting, kept steady by the boxstep method of Marsten, Hogan and Blankenship.
/// </summary>
internal sealed class SiftingSolver(LinearModel model, LagrangianRelaxation blocks, ISolver solver)
{
    // Several times what thousands of units take.
    private const int MostRounds = 100;

    // Of the prices' scale.
    private const double FirstRadiusShare = 0.1;

    // Prices run away only where the linking rows cannot be met.
    private const double MostGrowth = 1e7;

    // The guess may be 0 throughout, and a box of that size could not widen.
    private const double LeastPriceScale = 0.01;

    // Further from the optimum, a solution breaks rows that never bind.
    private const double SeparatingShare = 0.01;

    private const double Tolerance = 1e-9;

    private readonly ElasticCore core = new(model, solver);

    // By column: the bound on which it has rested at every price so far, or NaN.
    private double[] restingAt = [];

    /// <summary>The variables outside the core.</summary>
    public IEnumerable<(Variable Variable, double Value)> Fixings =>
        restingAt.Select((value, column) => (Variable: new Variable(column), Value: value)).Where(fixing => !double.IsNaN(fixing.Value));

    public Basis? Basis => core.Basis;

    /// <summary>The best bound so far, and the prices that gave it, by row.</summary>
    public (double Bound, double[] Prices) Best { get; private set; } = (double.NegativeInfinity, []);

    /// <summary>A solution within a share of the bound. Where none is found, the bound still holds.</summary>
    /// <param name="firstPrices">A guess for each row, which also gives the prices' scale.</param>
    /// <param name="toleranceShare">Of the bound.</param>
    /// <param name="separate">Adds the rows that a solution breaks to the model, and says whether there were any.</param>
    /// <param name="cancellation">Ends the search.</param>
    public Solution Solve(double[] firstPrices, double toleranceShare, Func<Solution, bool> separate, CancellationToken cancellation)
    {
        var (firstBound, firstValues) = blocks.At(firstPrices, cancellation);
        restingAt = [.. firstValues.Select((value, column) => BoundNear(model.Columns[column], value))];
        var region = new TrustRegion(firstPrices, firstBound, FirstRadiusShare * Math.Max(firstPrices.Max(Math.Abs), LeastPriceScale));
        for (var round = 0; round < MostRounds && region.Growth < MostGrowth; round++)
        {
            var solution = core.Solve(Fixings, blocks.LinkingRows, region, cancellation);
            if (!solution.HasValues)
            {
                break;
            }

            var (bound, values) = blocks.At(solution.Duals, cancellation);
            var isBetter = region.MoveTo(solution.Duals, bound);
            Best = bound > Best.Bound ? (bound, solution.Duals) : Best;
            var hasGrown = FreeMoved(values);
            var openShare = (solution.Objective - region.Bound) / Math.Max(Math.Abs(solution.Objective), 1);
            var isSolved = openShare <= toleranceShare || !hasGrown;
            var isCutOff = (isSolved || openShare <= SeparatingShare) && separate(solution);
            if (isSolved && !isCutOff && core.BrokenRows.Length == 0)
            {
                return solution with { Bound = region.Bound };
            }

            Array.ForEach(isBetter || isSolved ? core.BrokenRows : [], region.Widen);
        }

        return Solution.None with { Bound = region.Bound };
    }

    // A parameter is left to the core, which knows what to do with it.
    private static double BoundNear(Column column, double value) =>
        column.IsFixed ? double.NaN : Math.Abs(value - column.Lower) <= Tolerance ? column.Lower : Math.Abs(value - column.Upper) <= Tolerance ? column.Upper : double.NaN;

    private bool FreeMoved(double[] values)
    {
        var hasGrown = false;
        for (var column = 0; column < restingAt.Length; column++)
        {
            if (!double.IsNaN(restingAt[column]) && !(Math.Abs(values[column] - restingAt[column]) <= Tolerance))
            {
                (restingAt[column], hasGrown) = (double.NaN, true);
            }
        }

        return hasGrown;
    }
}
