namespace Headroom.Cli.Frame;

/// <summary>Ends the command with a message and no stack trace.</summary>
internal sealed class CommandException(int exitCode, string message) : Exception(message)
{
    public int ExitCode => exitCode;
}
