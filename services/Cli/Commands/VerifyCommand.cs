using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Grid.Cases;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class VerifyCommand
{
    private static readonly Option<string> ScheduleFile = new("--schedule")
    {
        Description = "The schedule, laid out as schedule.csv.",
        HelpName = "FILE",
        Required = true,
    };

    private static readonly Option<string> Out =
        OptionTypes.ResultFolder("A folder for the report, the simulated trips and the flows. Default: write no files.");

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "verify",
            "Check anyone's schedule against every rule, and simulate every trip. Exits 3 if it is not secure.",
            "headroom verify my-case --date 2023-05-02 --schedule out/schedule.csv",
            "headroom verify my-case --date 2023-05-02 --schedule theirs.csv --reserve-up 150 --reserve-down 120 --out checked")
        {
            SharedOptions.Case, SharedOptions.Date, ScheduleFile, Out, RunCommand.After,
            SettingsOptions.Reserve, SettingsOptions.Droop, SettingsOptions.Seed, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = SettingsOptions.Read(parsed);
        var date = SharedOptions.RequiredDate(parsed);
        var (file, folder) = (parsed.GetRequiredValue(ScheduleFile), parsed.GetValue(Out));
        var source = CaseReader.Read(parsed.GetRequiredValue(SharedOptions.Case));
        var day = CaseDays.Day(source, date);
        var schedule = new Schedule { Periods = { ScheduleReader.Read(file, source.System, day).Periods.Take(day.PublishedPeriods) } };
        if (folder is not null && HoldsASchedule(folder))
        {
            throw new InputException("--out", "this folder holds a schedule, which the result would remove; name another");
        }

        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        var request = new SubmitRunRequest
        {
            CaseId = await session.UploadAsync(source, cancellation),
            Date = date.Iso(),
            Settings = settings,
            Schedule = schedule,
            PreviousRunId = parsed.GetValue(RunCommand.After) ?? "",
        };
        return RunOutput.Deliver(await session.RunAsync(request, cancellation), folder, parsed);
    }

    private static bool HoldsASchedule(string folder) =>
        File.Exists(Path.Combine(folder, ResultFiles.Schedule)) || File.Exists(Path.Combine(folder, ResultFiles.InsecureSchedule));
}
