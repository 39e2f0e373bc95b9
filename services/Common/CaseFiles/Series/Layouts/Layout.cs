using Headroom.Grid.Input;
using Headroom.Grid.Tables;
using Headroom.Grid.Times;

namespace Headroom.Grid.Series;

/// <summary>Brings the ordinary layouts of an export to one: a row for each interval, with its date and time.</summary>
internal static class Layout
{
    private const int RowsSurveyed = 30;

    /// <param name="columns">The series that are asked for.</param>
    public static TableFile ByInterval(TableFile table, IReadOnlyList<string> columns, Findings findings)
    {
        var top = table.Rows(new Findings()).Take(RowsSurveyed).Select(row => row.Cells()).ToList();
        var named = Enumerable.Range(0, table.Header.Count)
            .Where(index => table.Header[index].Length > 0 && columns.Any(column => Names.Key(column) == Names.Key(table.Header[index])))
            .ToList();
        var (days, counted) = (RowShape.DayColumns(table.Header), table.HasHeader ? RowShape.CountedColumns(table.Header) : []);
        var (hasDates, clock) = TimeColumns.Outline(table, top, [.. named, .. counted, .. days.Where(day => day > 0)]);
        if (hasDates)
        {
            return clock is null && counted.Count > 0 && !named.Intersect(counted).Any()
                ? CrossTable.PeriodsAcross(table, counted, findings)
                : table;
        }

        // A date in the corner heads the hours, not a day's values.
        days.Remove(0);
        if (days.Count > 0 && named.All(days.Contains))
        {
            return CrossTable.DaysAcross(table, clock, days.ConvertAll(column => (column, table.Header[column])), findings);
        }

        if (counted.Count is >= 28 and <= 31 && clock is not null && named.Count == 0 && TitleDates.Month(table) is { } month)
        {
            var dates = counted.ConvertAll(column => (column, $"{month}-{HourText.Numbered(table.Header[column]):00}"));
            return CrossTable.DaysAcross(table, clock, dates, findings);
        }

        var dated = clock is not null || counted.Count > 0 ? TitleDates.WithDateColumn(table, clock, findings) : null;
        return dated is null ? table : clock is not null ? dated : CrossTable.PeriodsAcross(dated, counted, findings);
    }

    /// <summary>Whether the row is a note or a total, which must not be given a date.</summary>
    /// <param name="clock">The column of times of day.</param>
    public static bool LacksTime(TableFile table, RowSource row, int? clock, Findings findings)
    {
        if (clock is not { } column || (row[column].ContainsAnyInRange('0', '9') && !Headings.IsBookkeeping(row[column].ToString())))
        {
            return false;
        }

        if (row.Cells().Any(RowShape.IsFigure))
        {
            findings.Warn(table.Name, 0, table.Header[column],
                $"rows that have {Wording.Quote(row[column])} for a time are taken for totals, and skipped");
        }

        return true;
    }
}
