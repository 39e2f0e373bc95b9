using System.CommandLine;
using Headroom.Cli.Backtests;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Cli.Studies;
using Headroom.Cli.Terminal;
using Headroom.Grid.Cases;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class StudyCommand
{
    private static readonly Option<int?> Days = OptionTypes.WholeNumber("--days", "Study only this many evenly spaced days of the range.");

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "study",
            "Compare the paper's models A, B and C over many days. Repeat the command to resume it.",
            "headroom study my-case --date 2023-02-01 --to 2023-05-22 --days 20 --time-limit 40 --out study",
            "headroom study my-case --date 2023-04-01 --to 2023-04-30 --reserve-method paper --server http://127.0.0.1:8080")
        {
            SharedOptions.Case, SharedOptions.Date, SharedOptions.To, Days, SharedOptions.Out, ImbalanceFile.Option,
            SettingsOptions.Gap, SettingsOptions.TimeLimit, SettingsOptions.Solver, SettingsOptions.Threads,
            SettingsOptions.Reserve, SettingsOptions.Seed, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = SettingsOptions.Read(parsed);
        var count = parsed.GetValue(Days) ?? int.MaxValue;
        var dates = count > 0 ? Study.EvenlySpaced(SharedOptions.Dates(parsed), count) : throw new InputException("--days", "must be 1 or more");
        var source = CaseReader.Read(parsed.GetRequiredValue(SharedOptions.Case));
        var imbalances = ImbalanceFile.Read(parsed, source);

        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        var study = new Study(source, await StudyRunner.RunAsync(session, source, dates, settings, cancellation), imbalances);
        var folder = parsed.GetRequiredValue(SharedOptions.Out);
        var files = study.Files();
        ResultFolder.WriteUnlessScheduled(folder, files);

        Warnings.Print(study.Warnings);
        Notices.Fail(study.Faults);
        Console.Write(parsed.GetValue(SharedOptions.Json) ? study.Json() : PlainText.Of(Summary(study, folder, files.Keys)));
        return study.Faulty.Select(run => run.Finished.ExitCode).DefaultIfEmpty(ExitCodes.Success).Min();
    }

    private static string Summary(Study study, string folder, IEnumerable<string> files)
    {
        string[] lines =
        [
            $"{study.Source.Name}, {study.Runs[0].Date} to {study.Runs[^1].Date}. {study.Models.Caption}.",
            .. study.Models.Transposed().Select(line => $"  {line[0],-34}{string.Concat(line.Skip(1).Select(cell => $"{cell,13}"))}"),
            .. study.Notes.Select(note => ClosingSummary.Row("Data", note)),
            .. ClosingSummary.Files(folder, files),
        ];
        return string.Join('\n', lines.Select(OneLine.Of)) + "\n";
    }
}
