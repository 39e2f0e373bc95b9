using System.CommandLine;
using Headroom.Cli.Backtests;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Cli.Studies;
using Headroom.Cli.Tables;
using Headroom.Cli.Terminal;
using Headroom.Grid.Cases;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class StudyCommand
{
    private static readonly Option<int?> Days = OptionTypes.WholeNumber("--days", "Study only this many evenly spaced days of the range.");

    private static readonly Option<bool> Replay = new("--replay")
    {
        Description = "Also meet each schedule with what was measured on its day, as 'headroom replay' does.",
    };

    private static readonly Option<string?> Models = new("--models")
    {
        Description = "Only these models, such as A,D. D is A with operating reserve at its fixed share, and joins in with --replay if the case sizes it.",
        HelpName = "LIST",
    };

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "study",
            "Compare the paper's models A, B and C over many days. Repeat the command to resume it.",
            "headroom study my-case --date 2023-02-01 --to 2023-05-22 --days 20 --time-limit 40 --out study",
            "headroom study my-case --date 2023-04-01 --to 2023-05-21 --days 20 --models A,D --replay",
            "headroom study my-case --date 2023-04-01 --to 2023-04-30 --reserve-method paper --server http://127.0.0.1:8080")
        {
            SharedOptions.Case, SharedOptions.Date, SharedOptions.To, Days, Models, Replay, SharedOptions.Out, ImbalanceFile.Option,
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
        var imbalances = ImbalanceFile.Read(parsed, source) ?? ImbalanceFile.InHistory(source);
        var replays = parsed.GetValue(Replay);
        var models = StudyModel.Chosen(parsed.GetValue(Models), source, replays);

        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        var runs = await StudyRunner.RunAsync(session, source, dates, models, settings, cancellation);
        var study = new Study(source, replays ? await StudyRunner.ReplayAsync(session, runs, cancellation) : runs, imbalances);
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
            .. Lines(study.Models),
            .. study.Replays is { } replays ? Lines(replays).Prepend($"{replays.Caption}.") : [],
            .. study.Notes.Select(note => ClosingSummary.Row("Data", note)),
            .. ClosingSummary.Files(folder, files),
        ];
        return string.Join('\n', lines.Select(OneLine.Of)) + "\n";
    }

    private static IEnumerable<string> Lines(StudyTable table) =>
        table.Transposed().Select(line => $"  {line[0],-34}{string.Concat(line.Skip(1).Select(cell => $"{cell,13}"))}");
}
