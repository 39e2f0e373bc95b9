using Headroom.Grid.Tables;
using Headroom.Grid.Times;

namespace Headroom.Grid.Series;

/// <summary>What to do with rows that have the same time and different values.</summary>
public enum DuplicateRule
{
    Refuse,
    First,
    Last,
    Sum,
}

/// <summary>How to read series from a file.</summary>
public sealed record SeriesFormat(TimeFormat Time)
{
    public TableFormat Table { get; init; } = new();

    /// <summary>Only rows that have one of the given values in each of these columns are read.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Filter { get; init; } = new Dictionary<string, IReadOnlyList<string>>();

    /// <summary>Multiplies every value. Null: 1, with a warning if the heading names a unit other than MW.</summary>
    public double? Scale { get; init; }

    public DuplicateRule Duplicates { get; init; }
}
