using Headroom.Cli.Frame;
using Headroom.V1;

namespace Headroom.Cli.Runs;

internal sealed record FinishedRun(Run Run, RunResult Result)
{
    public int ExitCode => ExitCodes.Of(Run);

    public string Cause => $"run {Run.Id}: {Run.Failure}";

    /// <summary>Ends the command if the input was bad or the run was cancelled. A failure is a result, and replaces the one before.</summary>
    public FinishedRun UnlessRefused() => Run.State switch
    {
        RunState.Invalid => throw new InputException(Run.Problems),
        RunState.Cancelled => throw new CommandException(ExitCode, Cause),
        _ => this,
    };

    /// <summary>Ends the command, with the cause, unless the stages gave an answer. "Infeasible" and "insecure" are answers.</summary>
    public FinishedRun OrThrow() => Run.State == RunState.Failed ? throw new CommandException(ExitCode, Cause) : UnlessRefused();
}
