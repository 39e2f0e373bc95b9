using System.CommandLine;
using Headroom.Grid.Series;
using Headroom.Grid.Tables;
using Headroom.Grid.Times;
using Headroom.V1;

namespace Headroom.Cli.Frame;

/// <summary>How to read an export. Each option is the case.json key of the same name.</summary>
internal static class SeriesOptions
{
    private static readonly Option<string> TimeZone = new("--time-zone")
    {
        Description = "The zone of times that state none, such as Europe/Berlin or UTC+01:00.",
        HelpName = "ZONE",
        Required = true,
    };

    private static readonly Option<TimeMarks?> Marks = OptionTypes.Choice<TimeMarks>(
        "--time-marks", "Which end of its interval a time stands for.");
    private static readonly Option<LocalClockKind?> Clock = OptionTypes.Choice<LocalClockKind>(
        "--clock", "Whether times keep standard time all year, or change with daylight saving.");
    private static readonly Option<string[]> TimeColumn = Texts(
        "--time-column", "NAME", "The column of times; give it twice for a date and a time.");
    private static readonly Option<DateOrder?> Order = OptionTypes.Choice<DateOrder>("--date-order", "Settles dates such as 01/02/2023.");
    private static readonly Option<DecimalMark?> Mark = OptionTypes.Choice<DecimalMark>("--decimal-mark", "Settles numbers such as 1,234.");
    private static readonly Option<string[]> Filter = Texts("--filter", "COLUMN=VALUE", "Read only the rows that have this value.");
    private static readonly Option<double?> Scale = OptionTypes.Number("--scale", "FACTOR", "Multiplies every value.");
    private static readonly Option<DuplicateRule?> Duplicates = OptionTypes.Choice<DuplicateRule>(
        "--duplicates", "For rows with the same time and other values.");
    private static readonly Option<string[]> Missing = Texts("--missing", "TEXT", "A further spelling of a missing value, such as -999.");
    private static readonly Option<string?> Sheet = new("--sheet") { Description = "The worksheet of a workbook.", HelpName = "NAME" };
    private static readonly Option<string?> Delimiter = new("--delimiter") { Description = "',', ';', '|' or 'tab'.", HelpName = "MARK" };
    private static readonly Option<string?> Encoding =
        new("--encoding") { Description = "A code page, such as windows-1250.", HelpName = "NAME" };

    public static IReadOnlyList<Option> All { get; } =
        [TimeZone, Clock, Marks, TimeColumn, Order, Mark, Filter, Scale, Duplicates, Missing, Sheet, Delimiter, Encoding];

    public static SeriesFormat Read(ParseResult parsed)
    {
        var zone = parsed.GetRequiredValue(TimeZone);
        var time = new TimeFormat(Zones.Find(zone) ?? throw new InputException(TimeZone.Name, Zones.Unknown(zone)))
        {
            Marks = parsed.GetValue(Marks),
            Clock = parsed.GetValue(Clock),
            DateOrder = parsed.GetValue(Order),
            Columns = parsed.GetValue(TimeColumn) ?? [],
        };
        var conditions = (parsed.GetValue(Filter) ?? [])
            .Select(condition => condition.Split('=', 2, StringSplitOptions.TrimEntries) is [var column, var value]
            ? (Column: column, Value: value)
            : throw new InputException(Filter.Name, $"needs COLUMN=VALUE, not '{condition}'"));
        return new SeriesFormat(time)
        {
            Table = new TableFormat
            {
                Sheet = parsed.GetValue(Sheet),
                Delimiter = Known(Delimiter, TableFormat.DelimiterNamed),
                Encoding = Known(Encoding, TableFormat.EncodingNamed),
                DecimalMark = parsed.GetValue(Mark),
                Missing = parsed.GetValue(Missing) ?? [],
            },
            Filter = conditions.GroupBy(one => one.Column, one => one.Value)
                .ToDictionary(values => values.Key, IReadOnlyList<string> (values) => [.. values]),
            Scale = parsed.GetValue(Scale),
            Duplicates = parsed.GetValue(Duplicates) ?? DuplicateRule.Refuse,
        };

        T? Known<T>(Option<string?> option, Func<string, T?> find) =>
            parsed.GetValue(option) is { } name
                ? find(name) ?? throw new InputException(option.Name, $"'{name}' is not known. {option.Description}")
                : default;
    }

    private static Option<string[]> Texts(string name, string valueName, string description) =>
        new(name) { Description = description, HelpName = valueName };
}
