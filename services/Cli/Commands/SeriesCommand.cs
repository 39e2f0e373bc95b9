using System.CommandLine;
using System.Globalization;
using Headroom.Cli.Frame;
using Headroom.Cli.Terminal;
using Headroom.Grid.Series;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class SeriesCommand
{
    private static readonly Argument<string> File = new("FILE") { Description = "A CSV, TSV or Excel file." };

    private static readonly Option<string> Column = new("--column")
    {
        Description = "The column's heading, the words that it starts with, or its position from 1.",
        HelpName = "NAME",
        Required = true,
    };

    private static readonly Option<int?> Interval = OptionTypes.WholeNumber(
        "--interval-minutes", "Average or hold the values to intervals of this length.");

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "series",
            "Print one column of an export as it is read: interval starts in UTC, ascending.",
            "headroom series load.csv --column \"Actual Total Load\" --time-zone Europe/Berlin",
            "headroom series load.xlsx --column ERCOT --time-zone America/Chicago --time-marks end",
            "headroom series scada.csv --column value --filter tag=ACE --time-zone UTC --interval-minutes 15")
        {
            File, Column, SeriesOptions.All, Interval,
        };
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult parsed)
    {
        var minutes = parsed.GetValue(Interval);
        if (minutes is < 1 or > 60 || 60 % (minutes ?? 1) != 0)
        {
            throw new InputException(Interval.Name, "must divide an hour evenly, as 10 and 15 do");
        }

        var reading = SeriesReader.Read(
            parsed.GetRequiredValue(File), parsed.GetRequiredValue(Column), SeriesOptions.Read(parsed), minutes);
        var samples = reading.Samples;
        var uneven = samples.StartUnixS.Zip(samples.StartUnixS.Skip(1)).Count(pair => pair.Second - pair.First != samples.StepS);
        var spacing = uneven == 0 ? "evenly spaced" : $"with {uneven} gaps or uneven steps";
        Notices.Note(
            [.. reading.Inferences, $"{samples.Values.Length} intervals, {spacing}; {samples.Values.Count(double.IsNaN)} without a value"]);
        Notices.Warn(reading.Warnings);

        using var output = new StreamWriter(NativeOutput.StandardOutput, leaveOpen: true) { NewLine = "\n" };
        output.WriteLine("time,value");
        foreach (var (startS, value) in samples.StartUnixS.Zip(samples.Values))
        {
            var text = double.IsNaN(value) ? "" : value.ToString("G15", CultureInfo.InvariantCulture);
            output.WriteLine($"{DateTime.UnixEpoch.AddSeconds(startS):s}Z,{text}");
        }

        return ExitCodes.Success;
    }
}
