namespace Headroom.Solver.Presolve;

/// <summary>
/// A model's relaxation with some variables fixed for good. The solver sees only the core that they leave, which makes each of many
/// solves quicker; its own presolve helps only the first. Values, duals and changes are all in the whole model's terms.
/// </summary>
internal sealed class CoreRelaxation : IRelaxation
{
    private const double Tolerance = 1e-7;

    private readonly LinearModel whole;
    private readonly Reduction reduction;
    private readonly IRelaxation core;
    private readonly List<double> costs = [];

    // Variables whose present bounds exclude all that the fixings leave them.
    private readonly HashSet<Variable> conflicts = [];
    private int boundChanges;

    /// <param name="whole">The model. A continuous variable that it fixes may still be given any bounds; no other may leave its own.</param>
    /// <param name="fixings">They hold in every solve.</param>
    /// <param name="solver">Solves the core.</param>
    /// <param name="start">A basis of the whole model's relaxation, if there is one.</param>
    public CoreRelaxation(LinearModel whole, IEnumerable<(Variable Variable, double Value)> fixings, ISolver solver, Basis? start)
    {
        (this.whole, boundChanges) = (whole, whole.Rebounded.Length);
        reduction = new Reduction(whole, fixings);
        core = solver.Relax(reduction.Model);
        if (start is not null && reduction.Model.Columns.Length > 0)
        {
            core.StartFrom(reduction.Reduced(start));
        }
    }

    public void SetBounds(Variable variable, double lower, double upper)
    {
        Follow();
        Narrow(variable, lower, upper);
    }

    public void SetBounds(Row row, double lower, double upper) => throw new NotSupportedException("The core rests on its rows as they are.");

    public void SetCoefficient(Row row, Variable variable, double coefficient) => throw new NotSupportedException("The core rests on its rows as they are.");

    public void SetCost(Variable variable, double cost)
    {
        Follow();
        costs[variable.Index] = cost;
        if (reduction.Reduced(variable) is { } reduced)
        {
            core.SetCost(reduced, cost);
        }
    }

    public Solution Solve(CancellationToken cancellation) => SolveBelow(double.PositiveInfinity, cancellation);

    public Solution SolveBelow(double cutoff, CancellationToken cancellation)
    {
        Follow();
        var settledCost = reduction.SettledCost(costs);
        var solution = conflicts.Count > 0 ? Solution.Infeasible
            : double.IsFinite(cutoff) ? core.SolveBelow(cutoff - settledCost, cancellation)
            : core.Solve(cancellation);
        if (!solution.HasValues)
        {
            return solution;
        }

        var values = reduction.WholeValues(solution.Values);
        return new Solution(solution.Status, solution.Objective + settledCost, solution.Bound + settledCost, values, reduction.WholeDuals(solution.Duals, values, costs));
    }

    public Basis? SaveBasis() => reduction.Model.Columns.Length > 0 && core.SaveBasis() is { } basis ? reduction.Whole(basis) : null;

    public void Dispose() => core.Dispose();

    private void Follow()
    {
        reduction.Follow();
        while (costs.Count < whole.Columns.Length)
        {
            costs.Add(whole.Columns[costs.Count].Cost);
        }

        for (; boundChanges < whole.Rebounded.Length; boundChanges++)
        {
            var variable = whole.Rebounded[boundChanges];
            Narrow(variable, whole[variable].Lower, whole[variable].Upper);
        }
    }

    private void Narrow(Variable variable, double lower, double upper)
    {
        var left = reduction.Range(variable);
        (lower, upper) = (Math.Max(lower, left.Lower), Math.Min(upper, left.Upper));
        if (lower > upper + Tolerance)
        {
            conflicts.Add(variable);
            return;
        }

        conflicts.Remove(variable);
        if (reduction.Reduced(variable) is { } reduced)
        {
            core.SetBounds(reduced, Math.Min(lower, upper), upper);
        }
    }
}
