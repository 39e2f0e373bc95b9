using System.Text.RegularExpressions;
using Headroom.Grid.Times;

namespace Headroom.Grid.Tables;

/// <summary>Tells a row of a series from a header or a title, by what its cells hold.</summary>
internal static partial class RowShape
{
    // A day has 23 hours at the least, and a month 28 days.
    private const int LeastNumberedColumns = 23;

    public static bool IsFigure(string cell) => NumberText.ParseEither(cell) is not null;

    /// <summary>Of bare numbers, only a date in eight digits or a Unix time is a time here.</summary>
    public static Stamp? Time(string cell) =>
        IsFigure(cell) && (cell.Length < 8 || !cell.All(char.IsAsciiDigit))
            ? null
            : TimeText.Parse(cell) ?? TimeText.Parse(cell, dashIsRange: true);

    public static bool IsDay(string cell) =>
        (cell.All(char.IsAsciiDigit) || !IsFigure(cell)) && Time(cell) is { HasDate: true, ClockS: null or 0, IsRange: false };

    public static bool StartsWithYearMonthDay(IReadOnlyList<string> cells) => cells.Count > 3
        && (HourText.Numbered(cells[0]), HourText.Numbered(cells[1]), HourText.Numbered(cells[2]))
            is ( >= 1900 and <= 2200, >= 1 and <= 12, >= 1 and <= 31);

    public static bool StartsAsFigure(string cell) => cell.AsSpan().TrimStart("+-") is [>= '0' and <= '9', ..];

    /// <summary>A period's number, or the seconds of a time of day such as 00:30 or 0030; null for anything else.</summary>
    public static int? Count(string cell) => HourText.Numbered(cell) switch
    {
        { } hhmm when cell.Length == 4 && cell.All(char.IsAsciiDigit) => (hhmm / 100 * 3600) + (hhmm % 100 * 60),
        { } number => number,
        _ => Time(cell) is { HasDate: false } clock ? clock.ClockS : null,
    };

    /// <summary>A date, and a value beside it.</summary>
    public static bool IsData(string[] cells) => StartsWithYearMonthDay(cells)
        || (Array.FindIndex(cells, cell => Time(cell) is { HasDate: true }) is >= 0 and var date
            && cells.Where((_, column) => column != date).Any(cell => IsFigure(cell) && !IsDay(cell)));

    /// <summary>The columns that are headed by one day each.</summary>
    public static List<int> DayColumns(IReadOnlyList<string> header) =>
        [.. Enumerable.Range(0, header.Count).Where(column => IsDay(header[column]))];

    /// <summary>The columns that are headed by successive numbers or times of day; none unless they make a day or a month.</summary>
    public static List<int> CountedColumns(IReadOnlyList<string> header)
    {
        var counted = Enumerable.Range(0, header.Count).Where(column => Count(header[column]) is not null).ToList();
        var steps = counted.Zip(counted.Skip(1), (one, next) => Count(header[next]) - Count(header[one])).ToList();
        var isEven = counted.Count >= LeastNumberedColumns && steps[0] > 0
            && steps.Count(step => step != steps[0]) <= 1 + (counted.Count / 10);
        return isEven && Count(header[counted[0]]) <= steps[0] ? counted : [];
    }

    /// <summary>A header with a column for each day, or for each period of the day.</summary>
    public static bool RunsAcross(string[] cells) =>
        CountedColumns(cells).Count > 0 ? DayColumns(cells).Count == 0 : DayColumns(cells).Count > 1 && !IsData(cells);

    /// <summary>A row of units, which has digits only in a multiplier.</summary>
    public static bool IsUnits(string[] cells) =>
        cells.All(cell => !cell.Any(char.IsAsciiDigit) || (!IsFigure(cell) && PowerUnit.In(cell) is not null))
        && cells.Skip(1).Any(cell => Unit().IsMatch(cell) || PowerUnit.In(cell) is not null);

    [GeneratedRegex(
        @"^[\[(]?(?:[kMG]Wh?|.{0,4}/(?:h|MWh|min)|h|s|%|p\.?u\.?|-|units?)[\])]?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unit();
}
