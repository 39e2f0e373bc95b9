using System.Globalization;
using Google.OrTools.LinearSolver;

namespace Headroom.Solver.OrTools;

public sealed class ScipSolver : ISolver
{
    private const double ScipInfinity = 1e20;

    public IRelaxation Relax(LinearModel model) => new GlopRelaxation(model);

    public Solution Solve(LinearModel model, MipOptions options, CancellationToken cancellation)
    {
        using var scip = new OrToolsInstance("SCIP", keepIntegers: true);
        scip.Follow(model);
        if (!scip.Solver.SetSolverSpecificParametersAsString(Settings(options)))
        {
            throw new InvalidOperationException("SCIP refused its settings.");
        }

        if (options.Start.Count > 0)
        {
            scip.Solver.SetHint([.. options.Start.Select(entry => scip[entry.Variable])], [.. options.Start.Select(entry => entry.Value)]);
        }

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, options.RelativeGap);
        return scip.Solve(parameters, cancellation);
    }

    private static string Settings(MipOptions options) => string.Create(
        CultureInfo.InvariantCulture,
        $"""
        misc/catchctrlc = FALSE
        limits/totalnodes = {options.NodeLimit ?? -1}
        limits/dual = {(double.IsFinite(options.EnoughBound) ? options.EnoughBound : ScipInfinity):R}
        {(double.IsFinite(options.EnoughObjective) ? $"limits/primal = {options.EnoughObjective.ToString("R", CultureInfo.InvariantCulture)}" : "")}
        randomization/randomseedshift = {options.Seed & int.MaxValue}
        """);
}
