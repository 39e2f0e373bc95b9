namespace Headroom.Grid.Tables;

/// <summary>The rows of a text file or a worksheet, one at a time.</summary>
internal abstract class RowSource : IDisposable
{
    /// <summary>Counted from 1, as an editor or a spreadsheet shows it.</summary>
    public int Row { get; protected set; }

    public abstract int Count { get; }

    /// <summary>A cell without the spaces and quotes around it; empty beyond the row's end.</summary>
    public ReadOnlySpan<char> this[int column] => column < Count ? Clean(Raw(column)) : [];

    /// <summary>Moves to the next row that is not blank.</summary>
    public bool Next()
    {
        while (Read())
        {
            for (var column = 0; column < Count; column++)
            {
                if (!this[column].IsEmpty)
                {
                    return true;
                }
            }
        }

        return false;
    }

    public string[] Cells()
    {
        var cells = new string[Count];
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = this[column].ToString();
        }

        return cells;
    }

    /// <summary>Whether the cell is stored as a number, so that its text has a decimal point whatever the writer's locale.</summary>
    public virtual bool IsStoredNumber(int column) => false;

    public abstract void Dispose();

    protected abstract bool Read();

    protected abstract ReadOnlySpan<char> Raw(int column);

    private static ReadOnlySpan<char> Clean(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty || (char.IsAsciiLetterOrDigit(cell[0]) && char.IsAsciiLetterOrDigit(cell[^1])))
        {
            return cell;
        }

        // Byte-order marks where files were joined, zero-width spaces, direction marks and DOS's end of file.
        const string Invisible = "\uFEFF\u200B\u200E\u200F\x1a\0";
        cell = cell.Trim().Trim(Invisible).Trim();
        return cell switch
        {
            ['=', '"', .. var text, '"'] => text.Trim(),
            ['"', .. var text, '"'] when !text.Contains('"') => text.Trim(),
            _ => cell,
        };
    }
}
