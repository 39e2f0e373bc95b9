using System.CommandLine;
using System.Text;
using Headroom.Cli.Frame;
using Headroom.Cli.Simulations;
using Headroom.Cli.Terminal;
using Headroom.Grid.Psse;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class SimulateCommand
{
    private const double UsualDurationS = 60;
    private const double LongestS = 600;
    private const double MostLoadDamping = 100;
    private const double WidestDeadbandHz = 5;

    private static readonly Argument<string> Raw = new("FILE") { Description = "A PSS/E .raw file: the machines in service and their outputs." };

    private static readonly Option<string> Dynamics = new("--dynamics") { Description = "Its .dyr file.", HelpName = "FILE", Required = true };

    private static readonly Option<string> Trip =
        new("--trip") { Description = "The machine that trips, such as 3359_1.", HelpName = "BUS_ID", Required = true };

    private static readonly Option<double?> LoadDamping =
        OptionTypes.Number("--load-damping", "X", "Per unit of load for each per unit of frequency. Default: 0.");

    private static readonly Option<double?> Deadband = OptionTypes.Number("--deadband", "HZ", "Of every governor. Default: 0.");

    private static readonly Option<double?> Duration = OptionTypes.Number("--duration", "SECONDS", "Of the trace. Default: 60.");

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
            "Simulate one trip of a PSS/E snapshot, with every droop gain at 1.",
            "headroom simulate grid.raw --dynamics grid.dyr --trip 3359_1 --out trip",
            "headroom simulate grid.raw --dynamics grid.dyr --trip 3359_1 --compare recorded.csv")
        {
            Raw, Dynamics, Trip, LoadDamping, Deadband, Duration, Compare, CompareColumn, SharedOptions.Out, SharedOptions.Json,
        };
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult parsed)
    {
        var folder = parsed.GetRequiredValue(SharedOptions.Out);
        var (recordingFile, column) = (parsed.GetValue(Compare), parsed.GetValue(CompareColumn));
        var loadDamping = Within(parsed, LoadDamping, 0, MostLoadDamping) ?? 0;
        var deadbandHz = Within(parsed, Deadband, 0, WidestDeadbandHz) ?? 0;
        var durationS = Within(parsed, Duration, 1, LongestS) ?? UsualDurationS;
        if (column is not null && recordingFile is null)
        {
            throw new InputException(CompareColumn.Name, "needs --compare");
        }

        ResultFolder.Check(folder, TripFiles.Names, keepsSchedule: true);
        var snapshot = Snapshot.Read(parsed.GetRequiredValue(Raw), parsed.GetRequiredValue(Dynamics));
        snapshot.System.Frequency.LoadDamping = loadDamping;
        snapshot.System.Frequency.DeadbandHz = deadbandHz;
        var recording = recordingFile is null ? null : FrequencyRecording.Read(recordingFile, column, snapshot.System.Frequency.NominalHz);
        var trip = new SimulatedTrip(snapshot, parsed.GetRequiredValue(Trip), durationS, recording);
        var files = TripFiles.Of(trip);
        ResultFolder.WriteUnlessScheduled(folder, files);

        Notices.Warn(trip.Warnings);
        if (parsed.GetValue(SharedOptions.Json))
        {
            Console.Write(Encoding.UTF8.GetString(files[TripFiles.Summary]));
            return ExitCodes.Success;
        }

        Console.WriteLine($"{TripWords.Title(trip)}.");
        foreach (var (label, text) in TripWords.Figures(trip).Append(("Files", folder)))
        {
            Console.WriteLine(ClosingSummary.Row(label, text));
        }

        return ExitCodes.Success;
    }

    private static double? Within(ParseResult parsed, Option<double?> option, double least, double most) =>
        parsed.GetValue(option) is var value && (value < least || value > most)
            ? throw new InputException(option.Name, FormattableString.Invariant($"must be from {least} to {most}"))
            : value;
}
