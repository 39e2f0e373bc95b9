using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Tables;

/// <summary>
/// Finds a table's header: the row, under whichever delimiter or on whichever sheet, that names most of the wanted columns.
/// </summary>
internal sealed class HeaderSearch(string path, string name, TableFormat format, IEnumerable<string> wanted, Findings findings)
{
    private static readonly char[] Delimiters = [',', ';', '\t', '|'];

    private readonly HashSet<string> wantedKeys = [.. wanted.Select(column => Names.Key(column))];

    public TableFile Run() => WorksheetRows.IsWorkbook(path) ? InWorkbook() : InText();

    private TableFile InText()
    {
        var encoding = TextFile.Detect(path, name, format.Encoding, findings);
        var found = new List<(char Delimiter, Header Header)>();
        InputException? refusal = null;
        foreach (var candidate in format.Delimiter is { } stated ? [stated] : Delimiters)
        {
            using var rows = new DelimitedRows(path, name, encoding, candidate);
            try
            {
                found.Add((candidate, Best(rows)));
            }
            catch (InputException error)
            {
                refusal ??= error;
            }
        }

        var (delimiter, header) = found.Count > 0 ? found.MaxBy(candidate => candidate.Header.Rank) : throw refusal!;
        if (refusal is not null && header.Cells.Length < 2)
        {
            throw refusal;
        }

        if (delimiter != ',')
        {
            findings.Infer(name, $"cells are separated by {(delimiter == '\t' ? "tabs" : $"'{delimiter}'")}");
        }

        var guessed = format.Encoding is null && encoding.IsSingleByte;
        return Table(header, delimiter, guessed, () => new DelimitedRows(path, name, encoding, delimiter));
    }

    private TableFile InWorkbook()
    {
        var sheets = new List<(int Index, string Name, Header Header)>();
        var names = new List<string>();
        using (var rows = WorksheetRows.OpenChecked(path, name, findings))
        {
            do
            {
                if (format.Sheet is null ? !rows.IsHidden : Names.Key(rows.SheetName) == Names.Key(format.Sheet))
                {
                    sheets.Add((names.Count, rows.SheetName, Best(rows)));
                }

                names.Add(rows.SheetName);
            }
            while (rows.NextSheet());
        }

        if (sheets.Count == 0)
        {
            throw new InputException(
                name, $"has no {(format.Sheet is null ? "visible sheet" : $"sheet {Quote(format.Sheet)}")}; its sheets are {List(names)}");
        }

        var best = sheets.MaxBy(sheet => sheet.Header.Rank);
        var equals = sheets.FindAll(sheet => sheet.Header.Rank.Named == best.Header.Rank.Named);
        if (equals.Count > 1 && best.Header.Rank.Named > 0)
        {
            throw new InputException(
                name,
                $"the sheets {List(equals.Select(sheet => Quote(sheet.Name)))} all have these columns; name one with {Setting("sheet")}");
        }

        findings.Infer(name, $"read from sheet {Quote(best.Name)}");
        return Table(best.Header, delimiter: null, encodingIsGuessed: false, () => new WorksheetRows(path, name, best.Index));
    }

    private TableFile Table(Header header, char? delimiter, bool encodingIsGuessed, Func<RowSource> open)
    {
        if (header.Row == 0)
        {
            throw new InputException(name, "the file is empty");
        }

        if (header.Row > 1)
        {
            findings.Infer(name, $"the header is row {header.Row}");
        }

        return new TableFile(name, header.Cells, header.Row, delimiter, open) { EncodingIsGuessed = encodingIsGuessed };
    }

    private Header Best(RowSource rows)
    {
        var top = new List<(int Row, string[] Cells)>();
        while (top.Count <= Limits.RowsAboveHeader && rows.Next())
        {
            top.Add((rows.Row, rows.Cells()));
        }

        // A title may mention a column's name too, but it has fewer labels than the header, or no figures under it.
        return top
            .Select((row, index) => new Header(row.Row, row.Cells, (
                Named: row.Cells.Select(cell => Names.Key(cell)).Distinct().Count(wantedKeys.Contains),
                OverData: row.Cells.Length > 1 && top.Skip(index + 1).Take(3).Any(next => next.Cells.Count(StartsAsFigure) > 1),
                Labels: row.Cells.Count(cell => cell.Any(char.IsLetter) && !StartsAsFigure(cell)))))
            .DefaultIfEmpty(new Header(0, [], (-1, false, 0)))
            .MaxBy(header => header.Rank)!;
    }

    private static bool StartsAsFigure(string cell) => cell.AsSpan().TrimStart("+-") is [>= '0' and <= '9', ..];

    private sealed record Header(int Row, string[] Cells, (int Named, bool OverData, int Labels) Rank);
}
