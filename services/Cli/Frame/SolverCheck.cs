using Headroom.Solver.Highs;

namespace Headroom.Cli.Frame;

internal static class SolverCheck
{
    /// <summary>Refuses the command at once where the solver cannot load, unless a server is to do the solving.</summary>
    public static HeadroomCommand NeedingSolver(this HeadroomCommand command)
    {
        command.Validators.Add(parsed =>
        {
            if (parsed.GetResult(SharedOptions.Server) is null && HighsLibrary.Problem() is { } problem)
            {
                parsed.AddError(problem);
            }
        });
        return command;
    }
}
