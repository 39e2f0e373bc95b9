using System.CommandLine;
using System.Text;
using Headroom.Cli.Frame;
using Headroom.Cli.Simulations;
using Headroom.Cli.Terminal;
using Headroom.Coordinator.Parsing;
using Headroom.Grid;
using Headroom.Grid.Cases;
using Headroom.Grid.Events;
using Headroom.Grid.Psse;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class SimulateCommand
{
    private const double LongestS = 600;
    private const double MostLoadDamping = 100;
    private const double WidestDeadbandHz = 5;

    private static readonly Argument<string> Source = new("FILE")
    {
        Description = "A case folder, a recorded event's .json file, or a PSS/E .raw file with the machines in service and their outputs.",
    };

    private static readonly Option<string?> Dynamics = new("--dynamics") { Description = "The .dyr file of a .raw file.", HelpName = "FILE" };

    private static readonly Option<string?> Trip =
        new("--trip") { Description = "What trips: an id as in security.csv, or a machine of a .raw file, such as 3359_1.", HelpName = "ID" };

    private static readonly Option<string?> ScheduleFile = new("--schedule") { Description = "A schedule of the case, laid out as schedule.csv.", HelpName = "FILE" };

    private static readonly Option<string?> Time = new("--time") { Description = "The start of the period in which it trips, in local time.", HelpName = "HH:MM" };

    private static readonly Option<double?> LoadDamping =
        OptionTypes.Number("--load-damping", "X", "For a .raw file: per unit of load for each per unit of frequency. Default: 0.");

    private static readonly Option<double?> Deadband = OptionTypes.Number("--deadband", "HZ", "For a .raw file: of every governor. Default: 0.");

    private static readonly Option<double?> Duration = OptionTypes.Number("--duration", "SECONDS", "Of the trace. Default: 60, and for an event until 60 after its last loss.");

    private static readonly Option<string?> Compare = new("--compare")
    {
        Description = "A recording of the same trip, with time_s from the trip and frequency_hz. It is drawn too, and gives a loss_margin.",
        HelpName = "FILE",
    };

    private static readonly Option<string?> CompareColumn = new("--compare-column")
    {
        Description = "The recording's column of frequency, if it is neither frequency_hz nor coi_hz.",
        HelpName = "NAME",
    };

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "simulate",
            "Simulate one trip of a schedule, a recorded event, or one trip of a PSS/E snapshot with every droop gain at 1.",
            "headroom simulate my-case --date 2023-05-02 --time 14:00 --schedule out/schedule.csv --trip G10 --out trip",
            "headroom simulate event.json --compare measured.csv --out event",
            "headroom simulate grid.raw --dynamics grid.dyr --trip 3359_1 --out trip",
            "headroom simulate grid.raw --dynamics grid.dyr --trip 3359_1 --compare recorded.csv")
        {
            Source, SharedOptions.Date, Time, ScheduleFile, Dynamics, SharedOptions.Area, Trip, LoadDamping, Deadband, Duration, Compare, CompareColumn, SharedOptions.Out, SharedOptions.Json,
        };
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult parsed)
    {
        var folder = parsed.GetRequiredValue(SharedOptions.Out);
        var (recordingFile, column) = (parsed.GetValue(Compare), parsed.GetValue(CompareColumn));
        var durationS = Within(parsed, Duration, 1, LongestS);
        if (column is not null && recordingFile is null)
        {
            throw new InputException(CompareColumn.Name, "needs --compare");
        }

        ResultFolder.Check(folder, TripFiles.Names, keepsSchedule: true);
        var simulation = new Simulation(durationS, nominalHz => recordingFile is null ? null : FrequencyRecording.Read(recordingFile, column, nominalHz));
        var path = parsed.GetRequiredValue(Source);
        var trip = Directory.Exists(path) || parsed.GetValue(ScheduleFile) is not null ? OfSchedule(parsed, path, simulation)
            : EventReader.IsNamed(path) ? OfEvent(parsed, path, simulation)
            : OfSnapshot(parsed, path, simulation);
        var files = TripFiles.Of(trip);
        ResultFolder.WriteUnlessScheduled(folder, files);

        Notices.Warn(trip.Warnings);
        if (parsed.GetValue(SharedOptions.Json))
        {
            Console.Write(Encoding.UTF8.GetString(files[TripFiles.Summary]));
            return ExitCodes.Success;
        }

        Console.WriteLine($"{trip.Title}.");
        foreach (var (label, text) in TripWords.Figures(trip).Append(("Files", folder)))
        {
            Console.WriteLine(ClosingSummary.Row(label, text));
        }

        return ExitCodes.Success;
    }

    private static SimulatedTrip OfSchedule(ParseResult parsed, string folder, Simulation simulation)
    {
        const string What = "a case";
        Refuse(parsed, What, Dynamics, SharedOptions.Area, LoadDamping, Deadband);
        var (file, time, id) = (Needed(parsed, ScheduleFile, What), Needed(parsed, Time, What), Needed(parsed, Trip, What));
        var date = SharedOptions.RequiredDate(parsed);
        var source = CaseReader.Read(folder);
        var day = CaseDays.Day(source, date);
        return simulation.OfSchedule(source, day, ScheduleReader.Read(file, source.System, day), GivenTimes.PeriodAt(time, day, Time.Name), id);
    }

    private static SimulatedTrip OfEvent(ParseResult parsed, string file, Simulation simulation)
    {
        Refuse(parsed, "an event", SharedOptions.Date, Time, Dynamics, SharedOptions.Area, Trip, LoadDamping, Deadband);
        return simulation.OfEvent(EventReader.Read(file), file);
    }

    private static SimulatedTrip OfSnapshot(ParseResult parsed, string file, Simulation simulation)
    {
        const string What = "a .raw file";
        Refuse(parsed, What, SharedOptions.Date, Time);
        var (dynamics, id) = (Needed(parsed, Dynamics, What), Needed(parsed, Trip, What));
        var (loadDamping, deadbandHz) = (Within(parsed, LoadDamping, 0, MostLoadDamping), Within(parsed, Deadband, 0, WidestDeadbandHz));
        var snapshot = Snapshot.Read(file, dynamics, (parsed.GetValue(SharedOptions.Area), SharedOptions.Area.Name));
        Notices.Note([$"{dynamics}: {snapshot.Coverage}."]);
        snapshot.System.Frequency.LoadDamping = loadDamping ?? 0;
        snapshot.System.Frequency.DeadbandHz = deadbandHz ?? 0;
        return simulation.OfSnapshot(snapshot, id);
    }

    private static string Needed(ParseResult parsed, Option<string?> option, string what) =>
        parsed.GetValue(option) ?? throw new InputException(option.Name, $"is required to simulate {what}");

    private static void Refuse(ParseResult parsed, string what, params Option[] options)
    {
        if (Array.Find(options, option => parsed.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new InputException(given.Name, $"does not apply to {what}");
        }
    }

    private static double? Within(ParseResult parsed, Option<double?> option, double least, double most) =>
        parsed.GetValue(option) is var value && (value < least || value > most)
            ? throw new InputException(option.Name, FormattableString.Invariant($"must be from {least} to {most}"))
            : value;
}
