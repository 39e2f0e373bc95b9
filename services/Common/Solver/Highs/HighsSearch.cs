using static Headroom.Solver.Highs.HighsApi;
using static Headroom.Solver.Highs.HighsInstance;

namespace Headroom.Solver.Highs;

/// <summary>One branch-and-cut run. What it has reached can be read from another thread.</summary>
internal sealed unsafe class HighsSearch : IDisposable
{
    private readonly MipOptions options;
    private readonly CancellationToken stop;
    private readonly HighsInstance highs;
    private volatile Solution reached = Solution.None;
    private bool usesPresolve = true;

    public HighsSearch(LinearModel model, MipOptions options, CancellationToken stop)
    {
        this.options = options;
        this.stop = stop;
        highs = new HighsInstance(OnCallback, MipImprovingSolution, MipInterrupt);
        highs.Follow(model);
        var integrality = Array.ConvertAll(model.Columns.ToArray(), column => column.IsInteger ? 1 : 0);
        Check(Highs_changeColsIntegralityByRange(highs.Handle, 0, integrality.Length - 1, integrality));
        ApplyOptions();

        // HiGHS completes a partial start by a search of its own, and reports that narrower search's bounds as the model's.
        if (options.Start.Count(entry => model[entry.Variable].IsInteger) == integrality.Sum())
        {
            int[] index = [.. options.Start.Select(entry => entry.Variable.Index)];
            double[] value = [.. options.Start.Select(entry => entry.Value)];

            // A start outside the bounds is refused, and the search then simply has none.
            _ = Highs_setSparseSolution(highs.Handle, index.Length, index, value);
        }
    }

    public Solution Reached => reached;

    public Solution Run()
    {
        if (Highs_run(highs.Handle) == Error)
        {
            return reached;
        }

        var status = Highs_getModelStatus(highs.Handle);
        if (status is Infeasible or UnboundedOrInfeasible)
        {
            return options.ConfirmsInfeasibility && usesPresolve ? RunWithoutPresolve() : Solution.Infeasible;
        }

        Check(Highs_getDoubleInfoValue(highs.Handle, "mip_dual_bound", out var bound));
        Check(Highs_getIntInfoValue(highs.Handle, "primal_solution_status", out var primalStatus));
        if (primalStatus != FeasibleSolution)
        {
            return reached;
        }

        var ending = status == Optimal ? SolveStatus.Optimal : SolveStatus.Stopped;
        return new Solution(ending, Highs_getObjectiveValue(highs.Handle), bound, highs.ReadSolution(withDuals: false).Values, []);
    }

    public void Dispose() => highs.Dispose();

    private Solution RunWithoutPresolve()
    {
        (usesPresolve, reached) = (false, Solution.None);
        highs.Set("presolve", "off");
        Check(Highs_clearSolver(highs.Handle));
        return Run();
    }

    private void ApplyOptions()
    {
        highs.Set("mip_rel_gap", options.RelativeGap);
        highs.Set("objective_bound", options.Cutoff);
        highs.Set("random_seed", options.Seed & int.MaxValue);
        highs.Set("mip_max_nodes", options.NodeLimit ?? int.MaxValue);

        // It finds only very poor commitments, and takes seconds over it.
        highs.Set("mip_heuristic_run_feasibility_jump", "false");
        if (options.Light)
        {
            highs.Set("mip_heuristic_run_root_reduced_cost", "false");
            highs.Set("mip_allow_restart", "false");
            highs.Set("mip_pscost_minreliable", 1);
        }
    }

    private bool OnCallback(int kind, nint state)
    {
        if (kind == MipImprovingSolution)
        {
            var values = new ReadOnlySpan<double>(Highs_getCallbackDataOutItem(state, "mip_solution"), highs.ColumnCount);
            reached = reached with { Objective = *Highs_getCallbackDataOutItem(state, "objective_function_value"), Values = values.ToArray() };
            return false;
        }

        var bound = *Highs_getCallbackDataOutItem(state, "mip_dual_bound");
        if (bound > reached.Bound && double.IsFinite(bound) && !stop.IsCancellationRequested)
        {
            reached = reached with { Bound = bound };
            options.OnBound?.Invoke(bound);
        }

        return stop.IsCancellationRequested || reached.Bound >= options.EnoughBound || reached.Objective <= options.EnoughObjective;
    }
}
