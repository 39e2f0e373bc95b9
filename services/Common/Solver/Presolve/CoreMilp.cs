namespace Headroom.Solver.Presolve;

/// <summary>A MILP with most of its variables fixed. The solver's own presolve would take long to find how little is left.</summary>
internal static class CoreMilp
{
    /// <returns>In the whole model's terms, as the options are. Its bound holds only under the fixings.</returns>
    public static Solution Solve(
        LinearModel whole, IEnumerable<(Variable Variable, double Value)> fixings, ISolver solver, MipOptions options, CancellationToken cancellation)
    {
        var reduction = new Reduction(whole, fixings);

        // A constant, so that a relative gap means the same in both.
        reduction.Model.Continuous(1, 1, reduction.SettledCost(Array.ConvertAll(whole.Columns.ToArray(), column => column.Cost)));
        var start =
            from entry in options.Start
            let reduced = reduction.Reduced(entry.Variable)
            where reduced is not null
            select (reduced.Value, entry.Value);
        var found = solver.Solve(reduction.Model, options with { Start = [.. start] }, cancellation);
        return found.HasValues ? found with { Values = reduction.WholeValues(found.Values), Duals = [] } : found;
    }
}
