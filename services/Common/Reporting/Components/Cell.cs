using Headroom.Reporting.Pages;
using Microsoft.AspNetCore.Components;

namespace Headroom.Reporting.Components;

/// <summary>One cell of a table or a grid.</summary>
public readonly record struct Cell(string? Text)
{
    /// <summary>In a table, it takes the place of the text.</summary>
    internal RenderFragment? Content { get; init; }

    /// <summary>In a grid, from 0, the lightest shade, to 1. Null: no shade.</summary>
    internal double? Share { get; init; }

    /// <summary>In a grid, it takes the place of the shade.</summary>
    internal Tone Tone { get; init; }

    /// <summary>In a grid, the mark of an outage or a derating.</summary>
    internal bool IsHatched { get; init; }

    public static implicit operator Cell(string? text) => new(text);

    internal static Cell Of(RenderFragment content) => new(null) { Content = content };
}
