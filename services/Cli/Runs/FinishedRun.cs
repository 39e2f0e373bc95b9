using Headroom.Cli.Frame;
using Headroom.V1;

namespace Headroom.Cli.Runs;

internal sealed record FinishedRun(Run Run, RunResult Result)
{
    public int ExitCode => ExitCodes.Of(Run);

    /// <summary>Ends the command, with the cause, unless the stages gave an answer. "Infeasible" and "insecure" are answers.</summary>
    public FinishedRun OrThrow() => Run.State switch
    {
        RunState.Invalid => throw new InputException(Run.Problems),
        RunState.Failed or RunState.Cancelled => throw new CommandException(ExitCode, $"run {Run.Id}: {Run.Failure}"),
        _ => this,
    };
}
