namespace Headroom.Grid.Tables;

/// <param name="IsStoredNumber">See <see cref="RowSource.IsStoredNumber"/>.</param>
internal readonly record struct Cell(string Text, bool IsStoredNumber = false)
{
    public static Cell Of(RowSource row, int column) => new(row[column].ToString(), row.IsStoredNumber(column));
}

/// <summary>Rows that were rearranged from those of a file, each with the number of the row that it came from.</summary>
internal sealed class ListedRows(IEnumerable<(int Row, Cell[] Cells)> rows) : RowSource
{
    private readonly IEnumerator<(int Row, Cell[] Cells)> cursor = rows.GetEnumerator();

    public override int Count => cursor.Current.Cells.Length;

    public override bool IsStoredNumber(int column) => column < Count && cursor.Current.Cells[column].IsStoredNumber;

    public override void Dispose() => cursor.Dispose();

    protected override bool Read()
    {
        var found = cursor.MoveNext();
        Row = found ? cursor.Current.Row : Row;
        return found;
    }

    protected override ReadOnlySpan<char> Raw(int column) => cursor.Current.Cells[column].Text;
}
