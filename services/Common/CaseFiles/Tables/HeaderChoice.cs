using Headroom.Grid.Input;

namespace Headroom.Grid.Tables;

/// <param name="Rank">How many wanted columns it names, whether figures follow it, and how many labels it has.</param>
internal sealed record HeaderRow(int Row, string[] Cells, (int Named, bool OverData, int Labels) Rank)
{
    /// <summary>The file has no header; <see cref="Row"/> is the one before its first values.</summary>
    public bool IsPositions { get; init; }

    public IReadOnlyList<string[]> Title { get; init; } = [];

    public string[] Units { get; init; } = [];
}

/// <summary>Picks the header among the first rows of one sheet, or of a text under one delimiter.</summary>
/// <param name="isSeries">A series may also have no header, or one that lists days or hours.</param>
internal sealed class HeaderChoice(HashSet<string> wantedKeys, bool isSeries)
{
    public HeaderRow Best(RowSource rows)
    {
        var top = new List<(int Row, string[] Cells)>();
        while (top.Count <= Limits.RowsAboveHeader && rows.Next())
        {
            top.Add((rows.Row, rows.Cells()));
        }

        // A title may mention a column's name too, but it has fewer labels than the header, or no figures under it.
        var candidates = top.Select((row, index) => new HeaderRow(row.Row, row.Cells, (
            Named: Named(row.Cells),
            OverData: row.Cells.Length > 1 && top.Skip(index + 1).Take(3).Any(next => next.Cells.Count(RowShape.StartsAsFigure) > 1),
            Labels: Labels(row.Cells)))).ToList();
        var best = candidates.Where(row => !isSeries || row.Rank.Named == 0 || !RowShape.IsData(row.Cells))
            .MaxBy(row => (row.Rank.Named, row.Rank.OverData, row.Rank.Named == 0 && BeginsAsWanted(row), row.Rank.Labels))
            ?? new HeaderRow(0, [], (-1, false, 0));
        best = isSeries ? Across(candidates, best) ?? Positions(candidates) ?? best : best;
        return best with
        {
            Title = [.. top.Where(row => row.Row < best.Row + (best.IsPositions ? 1 : 0)).Select(row => row.Cells)],
            Units = top.Find(row => row.Row > best.Row).Cells is { } next && RowShape.IsUnits(next) ? next : [],
        };
    }

    // Days or hours across name no series, so such a header yields only to one that names a wanted column among others.
    private static HeaderRow? Across(List<HeaderRow> rows, HeaderRow best) =>
        best is { Rank: { Named: > 0, Labels: > 1 } } && !best.Cells.Any(RowShape.IsFigure)
            ? null
            : rows.TakeWhile(row => !RowShape.IsData(row.Cells) || row.Cells.Count(RowShape.IsFigure) < 2)
                .Where(row => RowShape.RunsAcross(row.Cells))
                .Select(row => row with { Rank = (Math.Max(best.Rank.Named, 0), true, int.MaxValue) })
                .FirstOrDefault();

    private static bool IsDated(HeaderRow row) => RowShape.Time(row.Cells[0]) is { HasDate: true };

    private static int Filled(HeaderRow row) => row.Cells.Count(cell => cell.Length > 0);

    private static int Labels(string[] cells) => cells.Count(cell => cell.Any(char.IsLetter) && !RowShape.StartsAsFigure(cell));

    // Without dates, only an hour that the next row follows on from shows that a row is no header.
    private static bool IsUndatedData(HeaderRow row, HeaderRow next) =>
        row.Cells.Skip(1).Any(RowShape.IsFigure) && Labels([.. row.Cells.Skip(1)]) <= Labels([.. next.Cells.Skip(1)])
        && RowShape.Count(row.Cells[0]) < RowShape.Count(next.Cells[0]);

    // There is no header if only titles, which are narrower than the table, stand above the first row with a date and a value.
    private HeaderRow? Positions(List<HeaderRow> rows)
    {
        var data = rows.Find(row => RowShape.IsData(row.Cells))
            ?? rows.Zip(rows.Skip(1)).FirstOrDefault(pair => IsUndatedData(pair.First, pair.Second)).First;
        bool IsNamedHeader(HeaderRow row) => row.Rank.Named > 0 && !RowShape.IsData(row.Cells) && RowShape.Count(row.Cells[0]) is null;
        if (data is null || rows.Exists(IsNamedHeader))
        {
            return null;
        }

        var above = rows.FindAll(row => row.Row < data.Row);
        bool IsAsWide(HeaderRow row) => Filled(row) > 1 ? 2 * Filled(row) >= Filled(data) : row.Cells[0].Length == 0;
        if (above.Exists(row => IsAsWide(row) && !IsDated(row)))
        {
            return null;
        }

        // Rows whose values are all missing may come first.
        bool LacksValues(HeaderRow row) =>
            IsDated(row) && row.Cells.Length == data.Cells.Length && row.Cells.Count(cell => !NumberText.IsMissing(cell)) < Filled(data);
        var first = above.Find(LacksValues) ?? data;
        string[] positions = [.. Enumerable.Range(1, data.Cells.Length).Select(position => $"{position}")];
        return new HeaderRow(first.Row - 1, positions, (Named(positions), true, int.MaxValue)) { IsPositions = true };
    }

    // A column may be named by its first words.
    private bool BeginsAsWanted(HeaderRow row) => isSeries && row.Rank.Labels > 1 && !RowShape.IsData(row.Cells)
        && row.Cells.Select(cell => Names.Key(cell)).Any(heading => wantedKeys.Any(key => heading.StartsWith(key, StringComparison.Ordinal) && key.Any(char.IsLetter)));

    private int Named(string[] cells) => cells.Select(cell => Names.Key(cell)).Distinct().Count(wantedKeys.Contains);
}
