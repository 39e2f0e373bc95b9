using Headroom.Grid.Input;
using Headroom.Grid.Series;
using Headroom.Grid.Tables;
using NodaTime;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Times;

/// <summary>How a file writes its times, worked out from as many of its rows as it takes.</summary>
internal sealed class TimeSurvey
{
    // More than a day of 4-second data, so that a midnight is among them.
    private const int RowsSurveyed = 25_000;
    private const int RowsForColumns = 60;

    private readonly TableFile table;
    private readonly Findings findings;
    private readonly List<(Stamp Stamp, (int Period, int WithinHour)? Number)> sample = [];

    /// <param name="rows">The rows that count, afresh at each enumeration.</param>
    /// <param name="values">Columns known to hold something else.</param>
    public TimeSurvey(TableFile table, IEnumerable<RowSource> rows, IEnumerable<int> values, TimeFormat format, Findings findings)
    {
        (this.table, this.findings) = (table, findings);
        var top = rows.Take(RowsForColumns).Select(row => row.Cells()).ToList();
        Columns = TimeColumns.Find(table, top, format.Columns, values);
        Heading = table.Header[Columns.Clock ?? Columns.Main];
        DashIsRange = HasRangesLikeOffsets(top.Select(row => row.ElementAtOrDefault(Columns.Clock ?? Columns.Main) ?? "").ToList());
        var zones = new ZoneChoice(table, Columns.Clock ?? Columns.Main, Columns.Main, format, findings);
        Zone = zones.Prevailing;
        var orders = Scan(rows, format.DateOrder is null);
        Order = format.DateOrder ?? orders.Decide(table.Name, table.Header[Columns.Main], isSeries: true, findings);

        var marks = format.Marks ?? MarksFromHeadings(values);
        Periods?.Decide(marks, table.Name, findings);
        var placed = sample.Select(row => Place(row.Stamp, row.Number)).OfType<(Stamp Stamp, long LocalS)>().ToList();
        var times = placed.ConvertAll(row => row.LocalS);
        StepS = Spacing.Usual(times);
        var areRanges = sample.Exists(row => row.Stamp.IsRange);
        var localTimes = placed.Where(row => row.Stamp.IsLocal).Select(row => row.LocalS).ToList();

        // A numbered period is placed with an offset only on a day of 23 or 25 hours.
        bool FollowsChanges() =>
            (Periods is not null && localTimes.Count < times.Count) || StandardClock.FollowsChanges(Zone, localTimes, StepS);
        Zone = zones.Decide(localTimes, FollowsChanges, areRanges, areAll: sample.Count < RowsSurveyed);
        var namesIntervals = Columns.HasEndColumn || Periods is { NamesIntervals: true } || areRanges;
        ShortOfEndS = namesIntervals || marks == TimeMarks.Start ? 0 : ShortOfEnds(times);
        Marks = namesIntervals ? TimeMarks.Start : marks ?? MarksFromTimes(times);
        if (Marks == TimeMarks.End && StepS == 0 && times.Count > 0)
        {
            throw Findings.Refusal(
                table.Name, 0, Heading, "marks the ends of intervals, but a single time does not show how long they are");
        }

        Describe(format);
    }

    public TimeColumns Columns { get; }

    public string Heading { get; }

    public bool DashIsRange { get; }

    public DateTimeZone Zone { get; }

    public DateOrder Order { get; }

    /// <summary>Null where nothing says; times are then starts.</summary>
    public TimeMarks? Marks { get; }

    /// <summary>The usual distance between rows near the top of the file.</summary>
    public long StepS { get; }

    /// <summary>What is added to times such as 00:14:59, which stop just short of their interval's end.</summary>
    private long ShortOfEndS { get; }

    private NumberedPeriods? Periods { get; set; }

    /// <summary>The stamp with its time of day, and its seconds since 1970 on its own clock; null if there is no such time.</summary>
    public (Stamp Stamp, long LocalS)? Place(Stamp stamp, (int Period, int WithinHour)? number)
    {
        if (number is var (period, withinHour))
        {
            var placed = stamp.Day(Order) is { } date ? Periods?.Place(stamp, date, period, withinHour, Zone) : null;
            return placed is null ? null : Place(placed.Value, null);
        }

        return stamp.LocalS(Order) is { } localS ? (stamp, localS + ShortOfEndS) : null;
    }

    // A zone has two offsets at most, while the end of a range moves with every row.
    private static bool HasRangesLikeOffsets(List<string> cells)
    {
        var ranges = cells.FindAll(cell => TimeText.Parse(cell, dashIsRange: true) is { IsRange: true });
        var offsets = ranges.Select(cell => TimeText.Parse(cell) is { IsRange: false } stamp ? stamp.OffsetS : null).Distinct().ToList();
        return offsets.Exists(offset => offset is not null)
            && (offsets.Count > 2 || offsets.Contains(null) || (offsets.Count == ranges.Count && ranges.Count > 1));
    }

    private DateOrderSurvey Scan(IEnumerable<RowSource> rows, bool orderIsOpen)
    {
        var orders = new DateOrderSurvey();
        var stamps = new RowStamps(Columns, DashIsRange);
        var count = 0;
        foreach (var row in rows.Take(Limits.SeriesRows))
        {
            if (stamps.Read(row, out var number) is { } stamp)
            {
                orders.Add(stamp, row.Row, row[Columns.Main]);
                if (number is var (period, withinHour))
                {
                    Periods ??= new NumberedPeriods(
                        Heading, Columns.CountsHours, Columns.WithinHour is { } column ? table.Header[column] : null);
                    Periods.Add(stamp, period, withinHour);
                }

                if (sample.Count < RowsSurveyed)
                {
                    sample.Add((stamp, number));
                }
            }

            if (++count % RowsSurveyed == 0 && Periods is null && !(orderIsOpen && orders.IsOpen))
            {
                break;
            }
        }

        return orders;
    }

    private TimeMarks? MarksFromHeadings(IEnumerable<int> values)
    {
        var label = table.Label(Columns.Clock ?? Columns.Main);
        return Headings.MarksStart(label) ? TimeMarks.Start
            : Headings.MarksEnd(label) || values.Any(column => Headings.SpeaksOfEnds(table.Label(column))) ? TimeMarks.End
            : null;
    }

    private TimeMarks? MarksFromTimes(List<long> times)
    {
        if (ShortOfEndS > 0 || (Headings.IsOfAustralianMarket(Heading, table.Header) && StepS < Stamp.SecondsPerDay))
        {
            return TimeMarks.End;
        }

        var marks = MarksFromMidnights(times);
        if (marks is null && table.Title.SelectMany(row => row).FirstOrDefault(Headings.SpeaksOfEnds) is { } title)
        {
            findings.Warn(
                table.Name, $"times are read as starts, but the title says {Quote(title)}; set {Setting("time_marks")} to end or start");
        }

        return marks;
    }

    // The last second or minute of a quarter-hour or longer is no interval's start.
    private long ShortOfEnds(List<long> times) =>
        StepS is >= 900 and <= 3600 ? Array.Find([1L, 60L], shortS => times.TrueForAll(timeS => (timeS + shortS) % StepS == 0)) : 0;

    // Days that run up to 24:00 and never from 00:00 are made of intervals marked by their ends.
    private TimeMarks? MarksFromMidnights(List<long> times)
    {
        var clocks = sample.Select(row => Place(row.Stamp, row.Number)?.Stamp.ClockS).OfType<int>().ToList();
        var opensAt24 = clocks is [Stamp.SecondsPerDay, ..] && times[0] <= times[^1];
        return clocks.Contains(Stamp.SecondsPerDay) && !clocks.Contains(0) && !opensAt24 ? TimeMarks.End : null;
    }

    private void Describe(TimeFormat format)
    {
        var names = string.Join(" and ", Columns.All.Select(column => Quote(table.Header[column])));
        var zone =
            sample.TrueForAll(row => !row.Stamp.IsLocal) ? "with their own offset or zone"
            : ReferenceEquals(Zone, format.Zone) ? $"in {Zone.Id}"
            : $"in {Zone.Id}, as the {(format.Clock is null ? "heading" : "setting")} says";
        var marks = Marks == TimeMarks.End ? "end" : "start";
        findings.Infer(table.Name, $"times are from {names}, {zone}, and mark the {marks} of intervals of {Span(StepS)}");
    }
}
