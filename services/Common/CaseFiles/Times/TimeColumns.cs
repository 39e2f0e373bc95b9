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

    /// <param name="sample">The first rows.</param>
    /// <param name="values">Columns known to hold something else.</param>
    public static TimeColumns Find(TableFile table, List<string[]> sample, IReadOnlyList<string> stated, IEnumerable<int> values)
    {
        var columns = Enumerable.Range(0, table.Header.Count).Except(values)
            .Select(index => new Candidate(
                index, table.Header[index], [.. sample.Select(row => row.ElementAtOrDefault(index) ?? "").Where(cell => cell.Length > 0)]))
            .ToList();
        Candidate Stated(string name) => columns.Find(column => column.Index == table.Find(name))
            ?? throw Findings.Refusal(
                table.Name, table.HeaderRow, name, $"the time column is missing{Names.Suggestion(name, table.Header)}");
        int? Named(params string[] keys) => columns.Find(column => keys.Contains(Names.Key(column.Heading)))?.Index;

        var dated = stated.Count > 0 ? [Stated(stated[0])] : columns.FindAll(column => column.HasDates);
        var clocks = stated.Count > 1 ? [Stated(stated[1])] : columns.FindAll(column => column.HasClocks);
        var main = dated.MaxBy(column => (!Headings.IsBookkeeping(column.Heading), column.HasTimesOfDay, column.Rank));
        var found = (main, Named("year", "jahr"), Named("month", "monat"), Named("day", "tag")) switch
        {
            ({ } column, _, _, _) => new TimeColumns(column.Index),
            (null, { } year, { } month, { } day) => new TimeColumns(year) { MonthAndDay = (month, day) },
            _ => throw NotFound(table, columns),
        };
        found = found with { Zone = columns.Find(column => column.HasZones)?.Index };
        if (main is { HasTimesOfDay: true } && stated.Count < 2)
        {
            return found with { HasEndColumn = IsStartOfPair(main, dated) };
        }

        var numbered = columns.FindAll(column => column.HasSmallNumbers && !found.All.Contains(column.Index));
        var hour = clocks.Count == 0 ? numbered.Find(column => Headings.IsHour(column.Heading)) : null;
        var period = numbered.Find(column => column != hour && (Headings.IsPeriod(column.Heading) || Headings.IsMinute(column.Heading)));
        var clock = clocks.MaxBy(column => column.Rank) ?? hour ?? period;
        return found with
        {
            Clock = clock?.Index,
            WithinHour = stated.Count > 2 ? Stated(stated[2]).Index : hour is null ? null : period?.Index,
            HasEndColumn = clock is not null && IsStartOfPair(clock, clocks),
        };
    }

    /// <summary>The number in "7", "07", "HE07", "02X" or "07 - 08"; null for anything else.</summary>
    public static int? Numbered(ReadOnlySpan<char> cell)
    {
        var text = new TextCursor(cell.EndsWith(".0") ? cell[..^2] : cell);
        text.TakeWord("HE", "H", "Hour");
        text.Skip();
        var number = text.TakeNumber(4);
        text.Skip("*");
        text.TakeWord("X", "A", "B", "DST");
        if (text.Take('-'))
        {
            text.Skip();
            return number >= 0 && text.TakeNumber(2) % 24 == (number + 1) % 24 && text.Rest.IsEmpty ? number : null;
        }

        return number >= 0 && text.Rest.IsEmpty ? number : null;
    }

    private static bool IsStartOfPair(Candidate chosen, List<Candidate> all) =>
        Headings.MarksStart(chosen.Heading) && all.Exists(column => Headings.MarksEnd(column.Heading));

    private static V1.InputException NotFound(TableFile table, List<Candidate> columns) =>
        columns.Find(column => Headings.IsAboutTime(column.Heading) && column.Cells.Count > 0) is { } likely
            ? Findings.Refusal(table.Name, 0, likely.Heading, RecordTimes.NotATime(likely.Cells[0]))
            : Findings.Refusal(
                table.Name, table.HeaderRow, "time",
                $"the column is missing: none holds dates and times; name it with {Setting("time_column")}");

    private sealed class Candidate(int index, string heading, List<string> cells)
    {
        private readonly List<Stamp> stamps =
            [.. cells.Select(cell => TimeText.Parse(cell) ?? TimeText.Parse(cell, dashIsRange: true)).OfType<Stamp>()];

        public int Index => index;

        public string Heading => heading;

        public List<string> Cells => cells;

        // A bare number is a time only under a heading that says so: a load of 45,000 MW is also a day in 2023.
        public bool HasDates => Most(stamps.Count(stamp => stamp.HasDate))
            && (Headings.IsAboutTime(heading) || !Most(cells.Count(cell => NumberText.ParseEither(cell) is not null)));

        public bool HasClocks =>
            Most(stamps.Count(stamp => !stamp.HasDate)) && (cells.Count == 1 || cells.Distinct().Count() > 1 || Headings.IsHour(heading));

        public bool HasTimesOfDay =>
            stamps.Select(stamp => stamp.ClockS ?? 0).Distinct().Count() > 1 || (stamps.Count == 1 && stamps[0].ClockS > 0);

        public bool HasSmallNumbers => Most(cells.Count(cell => Numbered(cell) is not null));

        public bool HasZones => Headings.IsZone(heading) && Most(cells.Count(cell => ZoneText.Apply(default, cell) is not null));

        /// <summary>Stated starts are best, and times that state their offset better than local ones.</summary>
        public (bool IsStart, bool IsAbsolute, bool IsNotEnd) Rank => (
            Headings.MarksStart(heading),
            stamps.Exists(stamp => stamp.OffsetS is not null) || Headings.Words(heading).Any(word => word is "utc" or "gmt"),
            !Headings.MarksEnd(heading));

        private bool Most(int count) => 2 * count > cells.Count;
    }
}
