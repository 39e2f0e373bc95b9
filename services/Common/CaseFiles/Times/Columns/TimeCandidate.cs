using Headroom.Grid.Tables;

namespace Headroom.Grid.Times;

/// <summary>A column that may hold a part of the time, judged by its heading and its first cells that are not blank.</summary>
internal sealed class TimeCandidate(int index, string heading, List<string> cells)
{
    private readonly List<Stamp> stamps =
        [.. cells.Select(cell => TimeText.Parse(cell) ?? TimeText.Parse(cell, dashIsRange: true)).OfType<Stamp>()];

    public int Index => index;

    public string Heading => heading;

    public List<string> Cells => cells;

    // A bare number is a time only under a heading that says so: a load of 45,000 MW is also a day in 2023.
    public bool HasDates => Most(stamps.Count(stamp => stamp.HasDate))
        && (Headings.IsAboutTime(heading) || !Most(cells.Count(RowShape.IsFigure))
            || (IsUnnamed && Most(cells.Count(cell => RowShape.Time(cell) is not null))));

    public bool IsUnnamed => heading.Length == 0;

    public bool HasHours => HasSmallNumbers
        && (Headings.IsHour(heading) || (Counts && cells.Exists(cell => HourText.Parse(cell, out var saysHour) is not null && saysHour)));

    public bool HasPeriods => HasSmallNumbers && (Headings.IsPeriod(heading) || Headings.IsMinute(heading));

    /// <summary>Periods under no heading, or else the number of each row.</summary>
    public bool HasBareCount => IsUnnamed && HasSmallNumbers && Counts;

    /// <summary>Its numbers mostly go up by one from row to row.</summary>
    public bool Counts
    {
        get
        {
            const int MostPeriods = 300;
            var numbers = cells.ConvertAll(cell => HourText.Numbered(cell));
            var stepsOfOne = numbers.Zip(numbers.Skip(1)).Count(pair => pair.Second - pair.First is 1 or -1);
            return stepsOfOne > 0 && Most(1 + stepsOfOne) && !numbers.Exists(number => number > MostPeriods);
        }
    }

    public bool HasClocks =>
        Most(stamps.Count(stamp => !stamp.HasDate)) && (cells.Count == 1 || cells.Distinct().Count() > 1 || Headings.IsHour(heading));

    public bool HasTimesOfDay =>
        stamps.Select(stamp => stamp.ClockS ?? 0).Distinct().Count() > 1 || (stamps.Count == 1 && stamps[0].ClockS > 0);

    public bool HasSmallNumbers => Most(cells.Count(cell => HourText.Numbered(cell) is not null));

    public bool HasZones => Headings.IsZone(heading) && Most(cells.Count(cell => ZoneText.Apply(default, cell) is not null));

    /// <summary>Stated starts are best, and times that state their offset better than local ones.</summary>
    public (bool IsStart, bool IsAbsolute, bool IsNotEnd) Rank => (
        Headings.MarksStart(heading),
        stamps.Exists(stamp => stamp.OffsetS is not null) || Headings.Words(heading).Any(word => word is "utc" or "gmt"),
        !Headings.MarksEnd(heading));

    private long? FirstS => stamps.Count == 0 ? null
        : stamps[0].HasDate ? stamps[0].LocalS(DateOrder.DayFirst) ?? stamps[0].LocalS(DateOrder.MonthFirst)
        : stamps[0].ClockS;

    public bool IsJustBefore(TimeCandidate other) => IsUnnamed && other.IsUnnamed && other.FirstS - FirstS is > 0 and <= 3600;

    private bool Most(int count) => 2 * count > cells.Count;
}
