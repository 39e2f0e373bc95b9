using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Tables;

/// <summary>
/// Finds a table's header: the row, under whichever delimiter or on whichever sheet, that names most of the wanted columns.
/// </summary>
/// <param name="isSeries">A series may also have no header, or one that lists days or hours.</param>
internal sealed class HeaderSearch(
    string path, string name, TableFormat format, IEnumerable<string> wanted, bool isSeries, Findings findings)
{
    private static readonly char[] Delimiters = [',', ';', '\t', '|'];

    private readonly HeaderChoice choice = new([.. wanted.Select(column => Names.Key(column))], isSeries);

    public TableFile Run() => WorksheetRows.IsWorkbook(path) ? InWorkbook() : InText();

    private static bool IsAligned(RowSource rows, HeaderRow header)
    {
        using (rows)
        {
            return AlignedRows.Fits(rows, header);
        }
    }

    private TableFile InText()
    {
        var encoding = TextFile.Detect(path, name, format.Encoding, findings);
        var found = new List<(char Delimiter, HeaderRow Header)>();
        InputException? refusal = null;
        foreach (var candidate in format.Delimiter is { } stated ? [stated] : Delimiters)
        {
            using var rows = new DelimitedRows(path, name, encoding, candidate);
            try
            {
                found.Add((candidate, choice.Best(rows)));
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
        RowSource Open() => new DelimitedRows(path, name, encoding, delimiter);
        if (isSeries && delimiter == '\t' && IsAligned(Open(), header))
        {
            findings.Warn(name, "its cells do not stand under its headings, so each run of tabs is taken for one separator");
            using var aligned = new AlignedRows(Open());
            return Table(choice.Best(aligned), delimiter, guessed, () => new AlignedRows(Open()));
        }

        return Table(header, delimiter, guessed, Open);
    }

    private TableFile InWorkbook()
    {
        var sheets = new List<(int Index, string Name, HeaderRow Header)>();
        var names = new List<string>();
        using (var rows = WorksheetRows.OpenChecked(path, name, findings))
        {
            do
            {
                if (format.Sheet is null ? !rows.IsHidden : Names.Key(rows.SheetName) == Names.Key(format.Sheet))
                {
                    sheets.Add((names.Count, rows.SheetName, choice.Best(rows)));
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

    private TableFile Table(HeaderRow header, char? delimiter, bool encodingIsGuessed, Func<RowSource> open)
    {
        if (header.Cells.Length == 0)
        {
            throw new InputException(name, "the file is empty");
        }

        if (header.IsPositions)
        {
            findings.Infer(name, "there is no header, so columns are counted from 1");
        }
        else if (header.Row > 1)
        {
            findings.Infer(name, $"the header is row {header.Row}");
        }

        return new TableFile(name, header.Cells, header.Row, delimiter, open)
        {
            HasHeader = !header.IsPositions,
            Title = header.Title,
            Units = header.Units,
            EncodingIsGuessed = encodingIsGuessed,
            IsSeries = isSeries,
        };
    }
}
