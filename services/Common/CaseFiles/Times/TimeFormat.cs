using NodaTime;

namespace Headroom.Grid.Times;

public enum TimeMarks
{
    Start,
    End,
}

public enum DateOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,
}

/// <summary>Whether local times keep standard time all year, or change with daylight saving.</summary>
public enum LocalClockKind
{
    Standard,
    Prevailing,
}

/// <summary>What the user has stated about a file's times. Whatever is null or empty is inferred from the file.</summary>
/// <param name="Zone">The zone of times for which neither the cell nor its heading states one.</param>
public sealed record TimeFormat(DateTimeZone Zone)
{
    /// <summary>Which end of its interval a time stands for.</summary>
    public TimeMarks? Marks { get; init; }

    public LocalClockKind? Clock { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>The column of times, or the column of dates and then the one of times of day.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];
}
