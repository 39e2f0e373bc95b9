using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Globalization;
using Headroom.Cli.Terminal;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.V1;

namespace Headroom.Cli.Frame;

/// <summary>Parses the command line, runs the command, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class CommandLineApp
{
    private static readonly TimeSpan TimeToStopAfterCtrlC = TimeSpan.FromSeconds(10);

    public static async Task<int> RunAsync(string[] arguments, IEnumerable<HeadroomCommand> commands)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
        var parsed = Root(commands)
            .Parse(arguments is [] ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var messages = parsed.Errors.Select(error => error.Message).Distinct();
            Notices.Fail(messages);
            await Console.Error.WriteLineAsync($"See '{PathOf(parsed.CommandResult)} --help'.");
            return ExitCodes.BadInput;
        }

        try
        {
            return await parsed.InvokeAsync(new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = TimeToStopAfterCtrlC,
            });
        }
        catch (Exception exception)
        {
            return Explain(exception);
        }
    }

    private static string PathOf(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{PathOf(parent)} {result.Command.Name}" : result.Command.Name;

    private static HeadroomCommand Root(IEnumerable<HeadroomCommand> commands)
    {
        var help = new HelpOption();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        var root = new HeadroomCommand(
            "headroom",
            "Plans a day's generation so that frequency stays safe after any generator trips.",
            "headroom run",
            "headroom init my-case",
            "headroom run my-case --date 2023-05-02 --out out") { help, new VersionOption() };
        foreach (var command in commands)
        {
            root.Add(command);
        }

        return root;
    }

    private static int Explain(Exception exception)
    {
        switch (exception)
        {
            case InputException input:
                Notices.Fail(input.Problems.Select(problem => problem.Describe()));
                return ExitCodes.BadInput;
            case NotFoundException or IOException or UnauthorizedAccessException or InvalidDataException or StoreFaultException:
                Notices.Fail([exception.Message]);
                return ExitCodes.BadInput;
            case CommandException command:
                Notices.Fail([command.Message]);
                return command.ExitCode;
            case OperationCanceledException:
                Console.Error.WriteLine("Interrupted.");
                return ExitCodes.Interrupted;
            default:
                Notices.Fail(["a fault in Headroom; please report it."]);
                Console.Error.WriteLine(PlainText.Of($"{exception}"));
                return ExitCodes.Fault;
        }
    }
}
