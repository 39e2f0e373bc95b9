using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Terminal;
using Headroom.Grid.Cases;
using Headroom.Grid.Quality;
using Headroom.Grid.Variations;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class CheckCommand
{
    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "check",
            "Read a case, list every problem in it, and report on its series.",
            "headroom check my-case",
            "headroom check my-case --date 2023-05-02 --json")
        {
            SharedOptions.Case, SharedOptions.Date, SharedOptions.To, SharedOptions.Json,
        };
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult parsed)
    {
        var json = parsed.GetValue(SharedOptions.Json);
        try
        {
            var inspection = CaseReader.Inspect(parsed.GetRequiredValue(SharedOptions.Case));
            var anyDate = parsed.GetValue(SharedOptions.Date) is not null || parsed.GetValue(SharedOptions.To) is not null;
            var dates = anyDate ? SharedOptions.Dates(parsed).ToList() : [];
            foreach (var date in dates)
            {
                CaseDays.Day(inspection.Case, date);
            }

            CheckSizingInputs(inspection.Case);
            inspection.Case.Warnings.AddRange(StaleHistory.Warnings(inspection, anyDate ? dates[^1] : null));
            Notices.Note(inspection.Inferences);
            Notices.Warn(inspection.Case.Warnings);
            foreach (var line in json ? [CheckJson.Of(inspection)] : new CheckReport(inspection).Lines().Select(OneLine.Of))
            {
                Console.WriteLine(line);
            }

            return ExitCodes.Success;
        }
        catch (InputException refusal) when (json)
        {
            Console.WriteLine(CheckJson.Of(refusal));
            throw;
        }
    }

    // A secondary requirement can be given in place of a history, but operating reserve cannot.
    private static void CheckSizingInputs(Case source)
    {
        if (SizingInputs.LackingForOperating(source) is [_, ..] problems)
        {
            throw new InputException(problems);
        }

        source.Warnings.AddRange(SizingInputs.Lacking(source, new RunSettings()).Select(problem => problem.Describe()));
    }
}
