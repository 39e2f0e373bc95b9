using System.CommandLine;
using Headroom.Cli.Backtests;
using Headroom.Cli.Frame;
using Headroom.Cli.Terminal;
using Headroom.Reporting;
using Headroom.Reporting.Folders;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Cli.Runs;

internal static class RunOutput
{
    private static readonly string[] OfEveryCommand = [ResultFiles.Summary, ResultFiles.Report];

    /// <summary>The files of each command that makes no schedule.</summary>
    private static readonly Dictionary<string, string[]> OfStageCommands = new()
    {
        ["forecast"] = [ResultFiles.Intervals],
        ["reserve"] = [ResultFiles.Intervals, ResultFiles.Reserve, ResultFiles.Backtest, TableFiles.Rivals],
        ["mtdp"] = [ResultFiles.Mtdp],
        ["verify"] = [ResultFiles.Intervals, ResultFiles.Reserve, ResultFiles.Security, ResultFiles.Flows],
        ["replay"] = [ResultFiles.Replay, ResultFiles.ReplayedSchedule, ResultFiles.Security, ResultFiles.Flows, ResultFiles.Mtdp],
        ["study"] = ["models.csv", "runs.csv", .. TableFiles.OfSomeStudies],
    };

    /// <summary>Ends a command before its work starts if its --out cannot take the result. Without that option, it does nothing.</summary>
    /// <exception cref="InputException">The folder cannot be written, or a file that must not be lost is in the way.</exception>
    public static void CheckFolder(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var option = command.Options.OfType<Option<string>>().FirstOrDefault(option => option.Name == SharedOptions.Out.Name);
        if (option is not null && parsed.GetValue(option) is { } folder)
        {
            var ofStage = OfStageCommands.GetValueOrDefault(command.Name);
            var ofRange = parsed.GetResult(SharedOptions.To) is null ? [] : RangeFiles.Names;
            ResultFolder.Check(folder, ofStage is null ? ResultFiles.NamesOfARun.Union(ofRange) : [.. OfEveryCommand, .. ofStage], ofStage is not null);
        }
    }

    /// <summary>Writes the result folder, then the warnings to standard error and the summary to standard output.</summary>
    /// <param name="folder">Null: write no files.</param>
    /// <param name="summary">In place of a schedule's closing summary.</param>
    /// <returns>The command's exit code.</returns>
    public static int Deliver(FinishedRun done, string? folder, ParseResult parsed, IEnumerable<string>? summary = null)
    {
        if (folder is not null)
        {
            Write(done, folder);
        }

        Notices.Warn(Assessment.Of(done.Result).Warnings.Select(warning => StageText.WithClockTimes(warning, done.Result.Day)));
        if (done.Run.State == RunState.Failed)
        {
            Notices.Fail([done.Cause]);
        }

        if (parsed.GetValue(SharedOptions.Json))
        {
            NativeOutput.StandardOutput.Write(ResultFiles.Render(done.Result, ResultFiles.Summary));
            return done.ExitCode;
        }

        var where = folder is null ? [] : ClosingSummary.Files(folder, ResultFiles.NamesIn(done.Result));
        foreach (var line in (summary ?? ClosingSummary.Of(done.Result)).Concat(where))
        {
            Console.WriteLine(OneLine.Of(line));
        }

        return done.ExitCode;
    }

    private static void Write(FinishedRun done, string folder)
    {
        var files = ResultFiles.Render(done.Result);
        try
        {
            if (done.Run.Spec is { Target: StageNames.Verification, ScheduleArtifact: "", ReplayedRunId: "" })
            {
                ResultFolder.Write(folder, files);
            }
            else
            {
                ResultFolder.WriteUnlessScheduled(folder, files);
            }
        }
        catch (InputException)
        {
            Notices.Note([$"The run is in the store, and 'headroom show {done.Run.Id} --out DIR' writes its files."]);
            throw;
        }
    }
}
