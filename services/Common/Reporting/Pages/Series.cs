namespace Headroom.Reporting.Pages;

public enum SeriesStyle
{
    /// <summary>A line through marked points.</summary>
    Line,

    /// <summary>A line alone, for many points.</summary>
    Curve,

    /// <summary>Level across each period.</summary>
    Step,

    /// <summary>A dashed limit or requirement, level across each period.</summary>
    Limit,

    /// <summary>A line, shaded back to the series before it.</summary>
    Band,

    Bar,

    /// <summary>A bar for what is not there, such as curtailed output.</summary>
    HatchedBar,
}

/// <param name="Values">One for each of the chart's points. NaN leaves a gap.</param>
public sealed record Series(string Name, IEnumerable<double> Values, SeriesStyle Style = SeriesStyle.Line)
{
    /// <summary>One of <see cref="Palette"/>. By default, the next in turn.</summary>
    public string? Colour { get; init; }

    /// <summary>A word on each value, such as the unit that trips.</summary>
    public IReadOnlyList<string>? Notes { get; init; }
}
