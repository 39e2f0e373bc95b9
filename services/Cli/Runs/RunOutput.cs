using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Terminal;
using Headroom.Reporting;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Cli.Runs;

internal static class RunOutput
{
    /// <summary>Writes the result folder, then the warnings to standard error and the summary to standard output.</summary>
    /// <param name="folder">Null: write no files.</param>
    /// <param name="summary">In place of a schedule's closing summary.</param>
    /// <returns>The command's exit code.</returns>
    public static int Deliver(FinishedRun done, string? folder, ParseResult parsed, IEnumerable<string>? summary = null)
    {
        if (folder is not null)
        {
            ResultFolder.Write(folder, ResultFiles.Render(done.Result));
        }

        Notices.Warn(Assessment.Of(done.Result).Warnings);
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
            Console.WriteLine(PlainText.Of(line));
        }

        return done.ExitCode;
    }
}
