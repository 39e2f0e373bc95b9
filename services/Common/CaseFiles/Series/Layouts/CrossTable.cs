using Headroom.Grid.Input;
using Headroom.Grid.Tables;
using Headroom.Grid.Times;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Series;

/// <summary>Turns a table with a column for each day, or for each period of the day, into one with a row for each value.</summary>
internal static class CrossTable
{
    public const string ValueHeading = "value";

    /// <param name="days">Each column with its date.</param>
    public static TableFile DaysAcross(TableFile table, int? clock, List<(int Column, string Date)> days, Findings findings)
    {
        findings.Infer(table.Name, "each column is a day");
        var others = Others(table, days.Select(day => day.Column));
        var rows = new List<(int Row, Cell[] Cells)>();
        foreach (var row in table.Rows(findings).Where(row => !Layout.LacksTime(table, row, clock, findings)))
        {
            rows.Add((row.Row, [.. table.Header.Select((_, column) => Cell.Of(row, column))]));
            if ((long)rows.Count * table.Header.Count > Limits.Intervals)
            {
                throw Findings.Refusal(
                    table.Name, row.Row, "", $"has days across its columns, and more than the limit of {Count(Limits.Intervals, "cell")}");
            }
        }

        // Day by day, so that the order of the rows tells the passes of a repeated hour apart.
        var listed =
            from day in days
            from row in rows.Take(1 + rows.FindLastIndex(row => row.Cells[day.Column].Text.Length > 0))
            where IsPeriod(row.Cells[day.Column], others.Select(column => row.Cells[column].Text))
            select (row.Row, (Cell[])[.. others.Select(column => row.Cells[column]), new Cell(day.Date), row.Cells[day.Column]]);
        return ByValue(table, others, "the column's date", listed);
    }

    public static TableFile PeriodsAcross(TableFile table, List<int> periods, Findings findings)
    {
        findings.Infer(table.Name, "each column is a period of the day");
        var others = Others(table, periods);
        IEnumerable<(int Row, Cell[] Cells)> Listed()
        {
            foreach (var row in table.Rows(findings))
            {
                Cell[] lead = [.. others.Select(column => Cell.Of(row, column))];
                foreach (var column in periods.Take(1 + periods.FindLastIndex(column => !row[column].IsEmpty)))
                {
                    if (IsPeriod(Cell.Of(row, column), [table.Header[column]]))
                    {
                        yield return (row.Row, [.. lead, new Cell(table.Header[column]), Cell.Of(row, column)]);
                    }
                }
            }
        }

        // A day has at most 25 hours.
        var heading = periods.Count <= 25 ? "the column's hour" : "the column's period";
        return ByValue(table, others, heading, Listed());
    }

    private static TableFile ByValue(TableFile table, List<int> others, string heading, IEnumerable<(int Row, Cell[] Cells)> rows) =>
        table.Rearranged([.. others.Select(column => table.Header[column]), heading, ValueHeading], rows) with { IsCrossTable = true };

    private static List<int> Others(TableFile table, IEnumerable<int> across) =>
        [.. Enumerable.Range(0, table.Header.Count).Except(across)];

    // The place for a repeated hour, such as "2B" or "02X", is empty on all other days.
    private static bool IsPeriod(Cell value, IEnumerable<string> labels) => value.Text.Length > 0
        || !labels.Any(label => HourText.Numbered(label) is not null && label[^1] is '*' or 'X' or 'x' or 'B' or 'b' or 'T');
}
