using Headroom.Grid.Input;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Tables;

/// <summary>Follows a file that holds several tables, so that the rows of another are not read under this one's header.</summary>
internal sealed class OtherTables(string file, string[] header, Findings findings)
{
    private const string Skipped = "starts another table, with other columns, which is skipped";

    private readonly int firstHeading = Array.FindIndex(header, heading => heading.Length > 0);
    private bool isInLikeTable;
    private int? rowOfUnlikeHeader;

    /// <summary>This table's own header has come again.</summary>
    public void Leave() => (isInLikeTable, rowOfUnlikeHeader) = (false, null);

    /// <summary>Whether the row is a further header, or belongs to another table. Rows must come in the file's order.</summary>
    /// <param name="width">The number of cells in this table's rows.</param>
    public bool Holds(RowSource row, int width)
    {
        if (StartsLikeHeader(row))
        {
            (isInLikeTable, rowOfUnlikeHeader) = (HasOtherColumns(row), null);
            return true;
        }

        if (isInLikeTable || row.Count == width)
        {
            rowOfUnlikeHeader = null;
            return isInLikeTable;
        }

        // Labels may as well be a note, so only rows of another width under them are skipped.
        if (row.Cells() is var cells && cells.Count(cell => cell.Length > 0) > 1 && !cells.Any(RowShape.StartsAsFigure))
        {
            rowOfUnlikeHeader = row.Row;
        }
        else if (rowOfUnlikeHeader is { } start && row.Count != header.Length)
        {
            findings.Warn(file, start, "", Skipped);
            return true;
        }

        return false;
    }

    private bool StartsLikeHeader(RowSource row) =>
        firstHeading >= 0 && row[firstHeading].SequenceEqual(header[firstHeading]) && header[firstHeading].Any(char.IsLetter)
        && !RowShape.IsData(row.Cells()) && row.Cells().Count(cell => cell.Length > 0) > 1;

    // One new heading is a column that was renamed. With more, the columns can no longer be trusted to be the same.
    private bool HasOtherColumns(RowSource row)
    {
        var changed = Enumerable.Range(0, Math.Max(row.Count, header.Length))
            .Where(column => Names.Key(row[column]) != Names.Key(header.ElementAtOrDefault(column)))
            .ToList();
        if (changed is [var column])
        {
            findings.Warn(
                file, row.Row, "", $"repeats the header, but with {Quote(row[column])} in column {column + 1}; the rows under it are read on");
        }
        else if (changed.Count > 1)
        {
            findings.Warn(file, row.Row, "", Skipped);
        }

        return changed.Count > 1;
    }
}
