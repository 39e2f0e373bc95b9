using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Terminal;
using Headroom.Reporting;
using Headroom.Solver;

namespace Headroom.Cli.Runs;

internal static class RunOutput
{
    /// <summary>Writes the result folder, then the warnings to standard error and the summary to standard output.</summary>
    /// <param name="folder">Null: write no files.</param>
    /// <param name="summary">In place of a schedule's closing summary.</param>
    /// <returns>The command's exit code.</returns>
    public static int Deliver(FinishedRun done, string? folder, ParseResult parsed, IEnumerable<string>? summary = null)
    {
        var files = ResultFiles.NamesIn(done.Result);
        if (folder is not null)
        {
            ResultFolder.Write(folder, ResultFiles.Render(done.Result));
        }

        foreach (var warning in Assessment.Of(done.Result).Warnings)
        {
            Console.Error.WriteLine(PlainText.Of($"warning: {warning}"));
        }

        if (parsed.GetValue(SharedOptions.Json))
        {
            NativeOutput.StandardOutput.Write(ResultFiles.Render(done.Result, ResultFiles.Summary));
            return done.ExitCode;
        }

        string[] where = folder is null
            ? []
            : [ClosingSummary.Row("Files", Path.GetFullPath(folder)), ClosingSummary.Row("", string.Join(' ', files))];
        foreach (var line in (summary ?? ClosingSummary.Of(done.Result)).Concat(where))
        {
            Console.WriteLine(PlainText.Of(line));
        }

        return done.ExitCode;
    }
}
