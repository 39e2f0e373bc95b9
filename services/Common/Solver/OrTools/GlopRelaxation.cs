using Google.OrTools.LinearSolver;

namespace Headroom.Solver.OrTools;

/// <summary>OR-Tools gives no duals from SCIP, so relaxations go to its own simplex solver.</summary>
internal sealed class GlopRelaxation : IRelaxation
{
    private readonly LinearModel model;
    private readonly OrToolsInstance glop = new("GLOP", keepIntegers: false);
    private readonly MPSolverParameters parameters = new();

    public GlopRelaxation(LinearModel model)
    {
        this.model = model;

        // Without presolve the last basis stays usable.
        parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE, (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF);
        parameters.SetIntegerParam(MPSolverParameters.IntegerParam.LP_ALGORITHM, (int)MPSolverParameters.LpAlgorithmValues.DUAL);
    }

    private OrToolsInstance Current => glop.Follow(model);

    public void SetBounds(Variable variable, double lower, double upper) => Current[variable].SetBounds(lower, upper);

    public void SetBounds(Row row, double lower, double upper) => Current[row].SetBounds(lower, upper);

    public void SetCost(Variable variable, double cost) => Current.Solver.Objective().SetCoefficient(glop[variable], cost);

    public void SetCoefficient(Row row, Variable variable, double coefficient) => Current[row].SetCoefficient(glop[variable], coefficient);

    public Solution Solve(CancellationToken cancellation) => Current.Solve(parameters, cancellation);

    public void Dispose()
    {
        parameters.Dispose();
        glop.Dispose();
    }
}
