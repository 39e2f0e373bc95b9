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

    private Header Best(RowSource rows)
    {
        var top = new List<(int Row, string[] Cells)>();
        while (top.Count <= Limits.RowsAboveHeader && rows.Next())
        {
            top.Add((rows.Row, rows.Cells()));
        }

        // A title may mention a column's name too, but it has fewer labels than the header, or no figures under it.
        var candidates = top.Select((row, index) => new Header(row.Row, row.Cells, (
            Named: Named(row.Cells),
            OverData: row.Cells.Length > 1 && top.Skip(index + 1).Take(3).Any(next => next.Cells.Count(StartsAsFigure) > 1),
            Labels: Labels(row.Cells)))).ToList();
        var best = candidates.Where(row => !isSeries || row.Rank.Named == 0 || !RowShape.IsData(row.Cells)).MaxBy(row => row.Rank)
            ?? new Header(0, [], (-1, false, 0));
        best = isSeries ? Across(candidates, best) ?? Positions(candidates) ?? best : best;
        return best with
        {
            Title = [.. top.Where(row => row.Row < best.Row + (best.IsPositions ? 1 : 0)).Select(row => row.Cells)],
            Units = top.Find(row => row.Row > best.Row).Cells is { } next && TableFile.IsUnits(next) ? next : [],
        };
    }

    // Days or hours across name no series, so such a header yields only to one that names a wanted column among others.
    private static Header? Across(List<Header> rows, Header best) =>
        best is { Rank: { Named: > 0, Labels: > 1 } } && !best.Cells.Any(RowShape.IsFigure)
            ? null
            : rows.TakeWhile(row => !RowShape.IsData(row.Cells) || row == rows[0] || row.Cells.Count(RowShape.IsFigure) < 2)
                .Where(row => RowShape.RunsAcross(row.Cells))
                .Select(row => row with { Rank = (Math.Max(best.Rank.Named, 0), true, int.MaxValue) })
                .FirstOrDefault();

    // There is no header if only titles, which are narrower than the table, stand above the first row with a date and a value.
    private Header? Positions(List<Header> rows)
    {
        var first = rows.FindIndex(row => RowShape.IsData(row.Cells));
        if (first < 0)
        {
            return null;
        }

        static int Filled(Header row) => row.Cells.Count(cell => cell.Length > 0);
        bool CouldBeHeader(Header row) => !RowShape.IsData(row.Cells) && Labels(row.Cells) + row.Cells.Count(RowShape.IsFigure) > 0
            && (row.Rank.Named > 0 || (Filled(row) > 1 && 2 * Filled(row) >= Filled(rows[first]) && !IsDatedRow(row.Cells)) || (Filled(row) == 1 && row.Cells[0].Length == 0));
        var hasHeaderBelow = rows.Skip(first).Any(row => row.Rank.Named > 0 && !RowShape.IsData(row.Cells));
        if (hasHeaderBelow || rows.Take(first).Any(CouldBeHeader))
        {
            return null;
        }

        // Rows whose values are all missing may come first.
        var start = rows.FindIndex(row => RowShape.IsData(row.Cells) || (IsDatedRow(row.Cells) && row.Cells.Length == rows[first].Cells.Length && Filled(row) <= Filled(rows[first]) && Labels(row.Cells) <= Labels(rows[first].Cells)));
        string[] positions = [.. Enumerable.Range(1, rows[first].Cells.Length).Select(position => $"{position}")];
        return new Header(rows[start].Row - 1, positions, (Named(positions), true, int.MaxValue)) { IsPositions = true };
    }

    private static bool IsDatedRow(string[] cells) => RowShape.Time(cells[0]) is { HasDate: true };

    private static int Labels(string[] cells) => cells.Count(cell => cell.Any(char.IsLetter) && !StartsAsFigure(cell));

    private int Named(string[] cells) => cells.Select(cell => Names.Key(cell)).Distinct().Count(wantedKeys.Contains);

    private static bool StartsAsFigure(string cell) => cell.AsSpan().TrimStart("+-") is [>= '0' and <= '9', ..];

    private sealed record Header(int Row, string[] Cells, (int Named, bool OverData, int Labels) Rank)
    {
        /// <summary>The file has no header; <see cref="Row"/> is the one before its first values.</summary>
        public bool IsPositions { get; init; }

        public IReadOnlyList<string[]> Title { get; init; } = [];

        public string[] Units { get; init; } = [];
    }
}
