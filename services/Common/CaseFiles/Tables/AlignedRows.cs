namespace Headroom.Grid.Tables;

/// <summary>Text laid out for the eye, in which any run of tabs separates two cells.</summary>
internal sealed class AlignedRows(RowSource tabbed) : RowSource
{
    private const int RowsSurveyed = 10;

    private readonly List<int> filled = [];

    public override int Count => filled.Count;

    /// <summary>Whether the first rows have a cell for each heading, with gaps between, but not under the headings.</summary>
    public static bool Fits(RowSource tabbed, HeaderRow header)
    {
        var headed = Filled(header.Cells);
        var rows = new List<List<int>>();
        while (rows.Count < RowsSurveyed && tabbed.Next())
        {
            if (tabbed.Row > header.Row && tabbed.Cells().Any(RowShape.IsFigure))
            {
                rows.Add(Filled(tabbed.Cells()));
            }
        }

        bool IsSpread(List<int> row) => row.Count == headed.Count && row[0] == headed[0] && row[^1] - row[0] >= row.Count;
        return !header.IsPositions && rows.TrueForAll(IsSpread) && rows.Exists(row => !row.SequenceEqual(headed));
    }

    public override void Dispose() => tabbed.Dispose();

    protected override bool Read()
    {
        var found = tabbed.Next();
        Row = tabbed.Row;
        filled.Clear();
        filled.AddRange(found ? Filled(tabbed.Cells()) : []);
        return found;
    }

    protected override ReadOnlySpan<char> Raw(int column) => tabbed[filled[column]];

    private static List<int> Filled(string[] cells) => [.. Enumerable.Range(0, cells.Length).Where(column => cells[column].Length > 0)];
}
