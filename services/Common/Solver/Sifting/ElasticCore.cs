using Headroom.Solver.Presolve;

namespace Headroom.Solver.Sifting;

/// <summary>
/// Solves what some fixings leave of an LP, each time from the last basis. A linking row may be broken at the prices on the edge of a
/// trust region, which keeps the core feasible and its duals inside that region.
/// </summary>
internal sealed class ElasticCore(LinearModel whole, ISolver solver)
{
    private const double Tolerance = 1e-6;

    // The breaches that were in the last basis, by row and sign.
    private HashSet<(int Row, int Sign)> basicBreaches = [];

    /// <summary>The linking rows that the last solution breaks.</summary>
    public int[] BrokenRows { get; private set; } = [];

    /// <summary>The last basis in the whole model's terms, without its breaches.</summary>
    public Basis? Basis { get; private set; }

    /// <returns>In the whole model's terms. Its cost includes the breaches.</returns>
    public Solution Solve(IEnumerable<(Variable Variable, double Value)> fixings, IEnumerable<int> linkingRows, TrustRegion region, CancellationToken cancellation)
    {
        var (elastic, columnCount) = (whole.Copy(), whole.Columns.Length);
        List<(int Row, int Sign)> breaches = [.. linkingRows.SelectMany(row => AddBreaches(elastic, row, region))];
        using var core = new CoreRelaxation(elastic, fixings, solver, Basis is null ? null : WithBreaches(Basis, breaches));
        var solution = core.Solve(cancellation);
        if (!solution.HasValues)
        {
            return solution;
        }

        BrokenRows = [.. breaches.Where((_, index) => solution.Values[columnCount + index] > Tolerance).Select(breach => breach.Row)];
        if (core.SaveBasis()?.Extended(elastic.Columns.Length, elastic.Rows.Length) is { } standings)
        {
            basicBreaches = [.. breaches.Where((_, index) => standings[columnCount + index] == Standing.Basic)];
            Basis = new Basis([.. standings[..columnCount], .. standings[elastic.Columns.Length..]], columnCount);
        }

        return solution with { Values = solution.Values[..columnCount] };
    }

    private static IEnumerable<(int Row, int Sign)> AddBreaches(LinearModel elastic, int row, TrustRegion region)
    {
        var (least, most) = region.PricesOf(row);
        (int Sign, double Side, double Cost)[] sides = [(1, elastic.Rows[row].Lower, most), (-1, elastic.Rows[row].Upper, -least)];

        // On a row's open side, a breach matters only if it keeps the price away from 0.
        foreach (var (sign, _, cost) in sides.Where(side => double.IsFinite(side.Side) || side.Cost < 0))
        {
            elastic.Replace(new Row(row), elastic.Rows[row].With(new Term(elastic.Continuous(cost: cost), sign)));
            yield return (row, sign);
        }
    }

    private Basis WithBreaches(Basis start, List<(int Row, int Sign)> breaches)
    {
        var columnCount = whole.Columns.Length;
        var standings = start.Extended(columnCount, whole.Rows.Length);
        var ofBreaches = breaches.Select(breach => basicBreaches.Contains(breach) ? Standing.Basic : Standing.AtLower);
        return new Basis([.. standings[..columnCount], .. ofBreaches, .. standings[columnCount..]], columnCount + breaches.Count);
    }
}
