using static Headroom.Solver.Highs.HighsApi;
using static Headroom.Solver.Highs.HighsInstance;

namespace Headroom.Solver.Highs;

internal sealed class HighsRelaxation : IRelaxation
{
    private const int LargeRows = 250_000;
    private const int SteepestEdgeRows = 10_000;
    private const int LeastColumnsPerRowOfWide = 10;
    private const int ChosenBySolver = -1;
    private const int Devex = 1;

    private readonly LinearModel model;
    private readonly HighsInstance highs;
    private CancellationToken stop;
    private bool isCold = true;
    private bool hasFixings;

    public HighsRelaxation(LinearModel model)
    {
        this.model = model;
        highs = new HighsInstance((_, _) => stop.IsCancellationRequested, SimplexInterrupt, IpmInterrupt);
    }

    private nint Current
    {
        get
        {
            highs.Follow(model);
            return highs.Handle;
        }
    }

    public void SetBounds(Variable variable, double lower, double upper)
    {
        hasFixings |= lower == upper && model[variable].IsInteger;
        Check(Highs_changeColBounds(Current, variable.Index, lower, upper));
    }

    public void SetBounds(Row row, double lower, double upper) => Check(Highs_changeRowBounds(Current, row.Index, lower, upper));

    public void SetCost(Variable variable, double cost) => Check(Highs_changeColCost(Current, variable.Index, cost));

    public void SetCoefficient(Row row, Variable variable, double coefficient) =>
        Check(Highs_changeCoeff(Current, row.Index, variable.Index, coefficient));

    public Solution Solve(CancellationToken cancellation)
    {
        stop = cancellation;

        // From cold, the interior point method is much the quicker on a large model; its crossover leaves a basis for the next solve.
        // With the integers fixed, though, presolve leaves little of it.
        highs.Set("solver", isCold && !hasFixings && model.Rows.Length >= LargeRows ? "ipm" : "simplex");

        // Devex weights are free to reset. Steepest-edge weights are recomputed after every change, and so pay only from cold,
        // or where the columns are so many that the rows' weights cost little.
        var isWide = model.Columns.Length >= LeastColumnsPerRowOfWide * model.Rows.Length;
        highs.Set("simplex_dual_edge_weight_strategy", isWide || (isCold && model.Rows.Length >= SteepestEdgeRows) ? ChosenBySolver : Devex);
        var solution = Run();
        if (isCold)
        {
            // Presolve can give a false proof. Later solves start from a basis, and have no use for it.
            isCold = false;
            highs.Set("presolve", "off");
            solution = solution.Status == SolveStatus.Infeasible ? Run() : solution;
        }

        if (solution.Status == SolveStatus.Stopped && !stop.IsCancellationRequested)
        {
            // An old basis can be too ill-conditioned for the changed model.
            Check(Highs_clearSolver(Current));
            solution = Run();
        }

        return solution;
    }

    public Solution SolveBelow(double cutoff, CancellationToken cancellation)
    {
        highs.Set("objective_bound", cutoff);
        var solution = Solve(cancellation);
        highs.Set("objective_bound", double.PositiveInfinity);
        return solution.UnlessAbove(cutoff);
    }

    // The blocks' optimal bases, with the coupling rows' slacks, are dual feasible for the whole: only those rows are left to mend.
    public void StartFromBlocks(Range couplingRows, int threads, CancellationToken cancellation)
    {
        var columnStatus = Array.ConvertAll(model.Columns.ToArray(), column => column.Cost < 0 ? AtUpper : AtLower);
        int[] rowStatus = [.. Enumerable.Repeat(Basic, model.Rows.Length)];
        var (firstCoupling, couplingCount) = couplingRows.GetOffsetAndLength(model.Rows.Length);
        var blocks = Block.Split(model, Enumerable.Range(firstCoupling, couplingCount));
        var outcome = Parallel.ForEach(blocks, new ParallelOptions { MaxDegreeOfParallelism = threads }, (block, loop) =>
        {
            using var part = new HighsRelaxation(block.Model);
            var (columns, rows) = (new int[block.Columns.Count], new int[block.Rows.Count]);
            if (!part.Solve(cancellation).HasValues || Highs_getBasis(part.Current, columns, rows) == Error)
            {
                loop.Stop();
                return;
            }

            block.Columns.Zip(columns).ToList().ForEach(column => columnStatus[column.First] = column.Second);
            block.Rows.Zip(rows).ToList().ForEach(row => rowStatus[row.First] = row.Second);
        });
        if (outcome.IsCompleted)
        {
            SetBasis(columnStatus, rowStatus);
        }
    }

    public Basis? SaveBasis()
    {
        var (columns, rows) = (new int[model.Columns.Length], new int[model.Rows.Length]);
        return isCold || Highs_getBasis(Current, columns, rows) == Error ? null : new Basis([.. columns.Concat(rows).Select(StandingOf)], columns.Length);
    }

    public void StartFrom(Basis basis)
    {
        var statuses = Array.ConvertAll(basis.Extended(model.Columns.Length, model.Rows.Length), StatusOf);
        SetBasis(statuses[..model.Columns.Length], statuses[model.Columns.Length..]);
    }

    public void Dispose() => highs.Dispose();

    private static Standing StandingOf(int status) => status switch { Basic => Standing.Basic, AtUpper => Standing.AtUpper, _ => Standing.AtLower };

    private static int StatusOf(Standing standing) => standing switch { Standing.Basic => Basic, Standing.AtUpper => AtUpper, _ => AtLower };

    private void SetBasis(int[] columnStatus, int[] rowStatus)
    {
        if (Highs_setBasis(Current, columnStatus, rowStatus) != Error)
        {
            isCold = false;
            highs.Set("presolve", "off");
        }
    }

    private Solution Run()
    {
        if (stop.IsCancellationRequested || Highs_run(Current) == Error)
        {
            return Solution.None;
        }

        switch (Highs_getModelStatus(highs.Handle))
        {
            case Optimal:
                var objective = Highs_getObjectiveValue(highs.Handle);
                var (values, duals) = highs.ReadSolution(withDuals: true);
                return new Solution(SolveStatus.Optimal, objective, objective, values, duals);
            case Infeasible or ObjectiveBound:
                return Solution.Infeasible;
            default:
                return Solution.None;
        }
    }
}
