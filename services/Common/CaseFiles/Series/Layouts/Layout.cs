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
        if (!table.HasHeader)
        {
            return table;
        }

        var top = table.Rows(new Findings()).Take(RowsSurveyed).Select(row => row.Cells()).ToList();
        var named = Enumerable.Range(0, table.Header.Count)
            .Where(index => table.Header[index].Length > 0 && columns.Any(column => Names.Key(column) == Names.Key(table.Header[index])))
            .ToList();
        var (days, counted) = (RowShape.DayColumns(table.Header), RowShape.CountedColumns(table.Header));
        var (hasDates, hasTimesOfDay) = TimeColumns.Has(table, top, [.. named, .. counted, .. days.Where(day => day > 0)]);
        if (hasDates)
        {
            return !hasTimesOfDay && counted.Count > 0 && !named.Intersect(counted).Any() ? CrossTable.PeriodsAcross(table, counted, findings) : table;
        }

        // A date in the corner heads the hours, not a day's values.
        days.Remove(0);
        if (days.Count > 0 && named.All(days.Contains))
        {
            return CrossTable.DaysAcross(table, days.ConvertAll(column => (column, table.Header[column])), findings);
        }

        if (counted.Count is >= 28 and <= 31 && hasTimesOfDay && named.Count == 0 && TitleDates.Month(table) is { } month)
        {
            var dates = counted.ConvertAll(column => (column, $"{month}-{TimeColumns.Numbered(table.Header[column]):00}"));
            return CrossTable.DaysAcross(table, dates, findings);
        }

        var dated = hasTimesOfDay || counted.Count > 0 ? TitleDates.WithDateColumn(table, findings) : null;
        return dated is null ? table : hasTimesOfDay ? dated : CrossTable.PeriodsAcross(dated, counted, findings);
    }
}
