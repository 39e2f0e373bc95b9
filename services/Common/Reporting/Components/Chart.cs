using Headroom.Reporting.Components;

namespace Headroom.Reporting.Pages;

/// <summary>A chart, with its values as a table beneath. The dashboard and the reports draw it with the same script.</summary>
/// <param name="XTitle">With its unit or time zone.</param>
/// <param name="Points">A distinct label for each point along the x axis.</param>
/// <param name="YTitle">With its unit.</param>
public sealed record Chart(string Title, string XTitle, IReadOnlyList<string> Points, string YTitle, IReadOnlyList<Series> Series)
{
    public int Decimals { get; init; } = 1;

    /// <summary>Bars stand on each other, not side by side.</summary>
    public bool Stacked { get; init; }

    /// <summary>The labels are numbers, and are placed to scale.</summary>
    public bool NumericX { get; init; }

    public bool FromZero { get; init; } = true;

    /// <summary>One point to stand out, such as the period under way.</summary>
    internal (int Point, string Label)? Marker { get; init; }

    /// <summary>The ends of the y axis. Null: it spans every value.</summary>
    internal (double Low, double High)? YRange { get; init; }

    /// <summary>A line stays level from each point to the next, as a best value so far does.</summary>
    internal bool HoldsValues { get; init; }

    public Html ToHtml() => Html.Rendered(BlockFragments.Chart(this));
}
