namespace Headroom.Solver;

/// <summary>Where a solve of a relaxation ended. A similar problem is solved soonest from there.</summary>
public sealed class Basis
{
    // The columns', then the rows'.
    private readonly Standing[] standings;
    private readonly int columnCount;

    internal Basis(Standing[] standings, int columnCount) => (this.standings, this.columnCount) = (standings, columnCount);

    internal static Basis OfSlacks { get; } = new([], 0);

    /// <summary>For a model that has grown since: a new column starts at a bound, and a new row's slack is basic.</summary>
    internal Standing[] Extended(int columns, int rows)
    {
        var extended = new Standing[columns + rows];
        extended.AsSpan(columns).Fill(Standing.Basic);
        standings.AsSpan(0, columnCount).CopyTo(extended);
        standings.AsSpan(columnCount).CopyTo(extended.AsSpan(columns));
        return extended;
    }
}
