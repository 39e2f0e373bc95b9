using Headroom.Grid.Input;
using Headroom.Grid.Tables;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Times;

/// <summary>The columns that together give a row's time.</summary>
/// <param name="Main">A date with or without its time; or the year, when there are columns for the month and the day.</param>
internal sealed record TimeColumns(int Main)
{
    public (int Month, int Day)? MonthAndDay { get; init; }

    /// <summary>A time of day, or the number of an hour or a settlement period.</summary>
    public int? Clock { get; init; }

    /// <summary>The minute, or the number of an interval within the hour.</summary>
    public int? WithinHour { get; init; }

    public int? Zone { get; init; }

    /// <summary>Another column gives each interval's end, so these give its start.</summary>
    public bool HasEndColumn { get; init; }

    public IEnumerable<int> All => new[] { Main, MonthAndDay?.Month, MonthAndDay?.Day, Clock, WithinHour, Zone }.OfType<int>();

    /// <summary>The numbers in <see cref="Clock"/> are hours, by their heading or by a word in their cells.</summary>
    public bool CountsHours { get; init; }

    /// <summary>Whether any column has dates, and the first that gives the time of day.</summary>
    /// <inheritdoc cref="Find"/>
    public static (bool HasDates, int? Clock) Outline(TableFile table, List<string[]> sample, IEnumerable<int> values)
    {
        var columns = Candidates(table, sample, values).FindAll(column => column.Cells.Count > 0);
        return (
            columns.Exists(column => column.HasDates) || DateParts(table, sample, columns) is not null,
            columns.Find(column => column.HasClocks || (column.HasDates && column.HasTimesOfDay)
                || column.HasHours || column.HasPeriods || column.HasBareCount)?.Index);
    }

    /// <param name="sample">The first rows.</param>
    /// <param name="values">Columns known to hold something else.</param>
    public static TimeColumns Find(TableFile table, List<string[]> sample, IReadOnlyList<string> stated, IEnumerable<int> values)
    {
        var columns = Candidates(table, sample, values);
        TimeCandidate Stated(string name) => columns.Find(column => column.Index == table.Find(name))
            ?? throw Findings.Refusal(
                table.Name, table.HeaderRow, name, $"the time column is missing{Names.Suggestion(name, table.Header)}");

        var dated = stated.Count > 0 ? [Stated(stated[0])] : columns.FindAll(column => column.HasDates);
        var clocks = stated.Count > 1 ? [Stated(stated[1])] : columns.FindAll(column => column.HasClocks);
        var main = dated.MaxBy(column => (!Headings.IsBookkeeping(column.Heading), column.HasTimesOfDay, column.Rank));
        main = main is null ? null : Earlier(main, dated);
        var found = main is not null ? new TimeColumns(main.Index) : DateParts(table, sample, columns) ?? throw NotFound(table, columns);
        found = found with { Zone = columns.Find(column => column.HasZones)?.Index };
        if (main is { HasTimesOfDay: true } && stated.Count < 2)
        {
            return found with { HasEndColumn = IsStartOfPair(main, dated) };
        }

        var numbered = columns.FindAll(column => column.HasSmallNumbers && !found.All.Contains(column.Index));
        var hour = clocks.Count == 0 ? numbered.Find(column => column.HasHours) : null;
        var period = numbered.Find(column => column != hour && column.HasPeriods);

        // Where the file's own rows have no date, any count is of periods. Otherwise a first column numbers the rows.
        var bare = numbered.Find(column => table.IsRearranged ? column.Counts : column.HasBareCount && column.Index > 0);
        var clock = clocks.MaxBy(column => column.Rank) is { } best ? Earlier(best, clocks) : hour ?? period ?? bare;
        return found with
        {
            Clock = clock?.Index,
            CountsHours = clock?.HasHours == true,
            WithinHour = stated.Count > 2 ? Stated(stated[2]).Index : hour is null ? null : period?.Index,
            HasEndColumn = clock is not null && IsStartOfPair(clock, clocks),
        };
    }

    private static List<TimeCandidate> Candidates(TableFile table, List<string[]> sample, IEnumerable<int> values) =>
    [
        .. Enumerable.Range(0, table.Header.Count).Except(values).Select(index => new TimeCandidate(
            index,
            table.HasHeader ? table.Label(index) : "",
            [.. sample.Select(row => row.ElementAtOrDefault(index) ?? "").Where(cell => cell.Length > 0)])),
    ];

    private static TimeColumns? DateParts(TableFile table, List<string[]> sample, List<TimeCandidate> columns)
    {
        int? Named(params string[] keys) => columns.Find(column => keys.Contains(Names.Key(table.Header[column.Index])))?.Index;
        return (Named("year", "jahr"), Named("month", "monat"), Named("day", "tag")) is ({ } year, { } month, { } day)
            ? new TimeColumns(year) { MonthAndDay = (month, day) }
            : !table.HasHeader && sample is [var first, ..] && RowShape.StartsWithYearMonthDay(first) ? new TimeColumns(0) { MonthAndDay = (1, 2) }
            : null;
    }

    // Without headings, the start is the earlier of two times that lie an interval apart.
    private static TimeCandidate Earlier(TimeCandidate chosen, List<TimeCandidate> all) =>
        all.Find(column => column.IsJustBefore(chosen)) ?? chosen;

    private static bool IsStartOfPair(TimeCandidate chosen, List<TimeCandidate> all) =>
        (Headings.MarksStart(chosen.Heading) && all.Exists(column => Headings.MarksEnd(column.Heading))) || all.Exists(chosen.IsJustBefore);

    private static V1.InputException NotFound(TableFile table, List<TimeCandidate> columns) =>
        columns.Find(column => column.Cells.Count > 0 && (Headings.IsAboutTime(column.Heading) || column.HasHours)) is { } likely
            ? Findings.Refusal(table.Name, 0, table.Header[likely.Index], likely.HasClocks || likely.HasHours
                ? "has only times of day, and neither a column nor the title gives the date"
                : RecordTimes.NotATime(likely.Cells[0]))
            : Findings.Refusal(
                table.Name, table.HeaderRow, "time",
                $"the column is missing: none holds dates and times; name it with {Setting("time_column")}");
}
