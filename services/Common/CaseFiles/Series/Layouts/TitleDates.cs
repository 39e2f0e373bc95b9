using Headroom.Grid.Input;
using Headroom.Grid.Tables;
using Headroom.Grid.Times;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Series;

/// <summary>A table whose rows have only a time of day, under a title that gives the date. A file may hold one for each day.</summary>
internal static class TitleDates
{
    private const string Heading = "the title's date";
    private const int LongestTitle = 300;

    /// <summary>The table with a last column that gives each row its date; null if the title has none.</summary>
    public static TableFile? WithDateColumn(TableFile table, int? clock, Findings findings)
    {
        var dates = table.Title.Append([.. table.Header]).SelectMany(DatesIn).Distinct().ToList();
        if (dates.Count > 1)
        {
            throw Findings.Refusal(table.Name, table.HeaderRow, "",
                $"the rows have no date, and the title has several ({List(dates.Select(date => Quote(date)))}); "
                + "remove all but the day of the data");
        }

        if (dates.Count == 0)
        {
            return null;
        }

        findings.Infer(table.Name, $"the date is the title's, {Quote(dates[0])}");
        return table.Rearranged([.. table.Header, Heading], Dated(table, clock, dates[0], findings)) with { Units = table.Units };
    }

    /// <summary>The month that the title names, as "2024-01"; null unless it names just one.</summary>
    public static string? Month(TableFile table)
    {
        var months =
            from cell in table.Title.Append([.. table.Header]).SelectMany(row => row).Where(cell => cell.Length <= LongestTitle)
            let words = cell.Split([' ', ',', ':', '(', ')'], StringSplitOptions.RemoveEmptyEntries)
            from text in words.Concat(words.Zip(words.Skip(1), (one, next) => $"{one} {next}"))
            where !RowShape.IsFigure(text) || text.Contains('.', StringComparison.Ordinal)
            let stamp = TimeText.Parse($"{text.TrimEnd('月')}-01") is { Date.First: >= 1900 } first ? first : TimeText.Parse($"01-{text}")
            where stamp is { ClockS: null, Date: { First: >= 1900 } or { Third: >= 1900 } }
            let day = stamp!.Value.Day(DateOrder.DayFirst)
            where day is not null
            select Stamp.DateOf(day!.Value);
        return months.Distinct().ToList() is [var month] ? $"{month.Year}-{month.Month:00}" : null;
    }

    private static IEnumerable<(int Row, Cell[] Cells)> Dated(TableFile table, int? clock, string date, Findings findings)
    {
        foreach (var row in table.Rows(findings, isTitle: cells => DatesIn(cells).Any()))
        {
            if (DatesIn(row.Cells()).FirstOrDefault() is { } next)
            {
                date = next;
            }
            else if (!Layout.LacksTime(table, row, clock, findings))
            {
                yield return (row.Row, [.. table.Header.Select((_, column) => Cell.Of(row, column)), new Cell(date)]);
            }
        }
    }

    // The date on which a report was made follows a word that says so, or has a time of day.
    private static IEnumerable<string> DatesIn(string[] cells)
    {
        var title = string.Join(" | ", cells.Where(cell => cell.Length > 0 && (!RowShape.IsFigure(cell) || RowShape.IsDay(cell))));
        var lead = 0;
        for (var start = 0; start < Math.Min(title.Length, LongestTitle); start++)
        {
            var startsWord = char.IsLetterOrDigit(title[start]) && (start == 0 || !char.IsAsciiLetterOrDigit(title[start - 1]));
            if (startsWord && DateLength(title.AsSpan(start)) is > 0 and var length)
            {
                var nextWord = title[(start + length)..].TrimStart().Split(' ')[0];
                var hasClock = TimeText.Parse(nextWord.TrimStart('T')) is { HasDate: false, ClockS: > 0, IsRange: false };
                if (!hasClock && !Headings.IsBookkeeping(title[lead..start]))
                {
                    yield return title.Substring(start, length).Trim();
                }

                lead = start + length;
                start = lead - 1;
            }
        }
    }

    private static int DateLength(ReadOnlySpan<char> text)
    {
        var cursor = new TextCursor(text);
        var stamp = default(Stamp);
        var isDate = DateText.TryTake(ref cursor, ref stamp) && cursor.DigitsAhead == 0
            && Enum.GetValues<DateOrder>().Any(order => stamp.Day(order) is not null);
        var length = text.Length - cursor.Rest.Length;

        // A version such as 1.2.3 has no year.
        return isDate && (stamp.Date.First > 31 || text[..length].TrimEnd("日일") is [.., >= '0' and <= '9', >= '0' and <= '9']) ? length : 0;
    }
}
