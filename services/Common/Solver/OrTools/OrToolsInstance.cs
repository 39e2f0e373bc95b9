using Native = Google.OrTools.LinearSolver;

namespace Headroom.Solver.OrTools;

/// <summary>One OR-Tools solver object, kept in step with a growing model.</summary>
internal sealed class OrToolsInstance(string solverName, bool keepIntegers) : IDisposable
{
    private readonly List<Native.Variable> variables = [];
    private readonly List<Native.Constraint> rows = [];
    private int boundChanges;

    public Native.Solver Solver { get; } =
        Native.Solver.CreateSolver(solverName) ?? throw new InvalidOperationException($"OR-Tools has no {solverName} here.");

    public Native.Variable this[Variable variable] => variables[variable.Index];

    public Native.Constraint this[Row row] => rows[row.Index];

    /// <summary>Passes on what has changed in the model.</summary>
    public OrToolsInstance Follow(LinearModel model)
    {
        foreach (var column in model.Columns[variables.Count..])
        {
            variables.Add(Solver.MakeVar(column.Lower, column.Upper, keepIntegers && column.IsInteger, ""));
            Solver.Objective().SetCoefficient(variables[^1], column.Cost);
        }

        foreach (var row in model.Rows[rows.Count..])
        {
            rows.Add(Solver.MakeConstraint(row.Lower, row.Upper));
            foreach (var term in row.Terms)
            {
                rows[^1].SetCoefficient(this[term.Variable], term.Coefficient);
            }
        }

        for (; boundChanges < model.Rebounded.Length; boundChanges++)
        {
            var variable = model.Rebounded[boundChanges];
            this[variable].SetBounds(model[variable].Lower, model[variable].Upper);
        }

        return this;
    }

    public Solution Solve(Native.MPSolverParameters parameters, CancellationToken stop)
    {
        if (stop.IsCancellationRequested)
        {
            return Solution.None;
        }

        var status = SolveUntil(parameters, stop);
        if (status == Native.Solver.ResultStatus.INFEASIBLE)
        {
            return Solution.Infeasible;
        }

        var optimal = status == Native.Solver.ResultStatus.OPTIMAL;
        if (!optimal && !(keepIntegers && status == Native.Solver.ResultStatus.FEASIBLE))
        {
            return Solution.None;
        }

        var objective = Solver.Objective().Value();
        return new Solution(
            optimal ? SolveStatus.Optimal : SolveStatus.Stopped,
            objective,
            keepIntegers ? Solver.Objective().BestBound() : objective,
            [.. variables.Select(variable => variable.SolutionValue())],
            keepIntegers ? [] : [.. rows.Select(row => row.DualValue())]);
    }

    public void Dispose() => Solver.Dispose();

    // An interrupt sent before the solver has started is lost, so it is repeated until the solve ends.
    private Native.Solver.ResultStatus SolveUntil(Native.MPSolverParameters parameters, CancellationToken stop)
    {
        var repeater = new Timer(_ => Solver.InterruptSolve());
        try
        {
            using var registration = stop.Register(() => repeater.Change(TimeSpan.Zero, TimeSpan.FromMilliseconds(100)));
            return Solver.Solve(parameters);
        }
        finally
        {
            repeater.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }
}
