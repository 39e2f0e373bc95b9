namespace Headroom.Reporting.Pages;

/// <summary>A table of things by period whose cells are shaded, so that it shows both a pattern and each value.</summary>
internal static class HeatGrid
{
    private const int Shades = 5;
    private const int MostColumns = 25;

    /// <summary>More columns than fit a page go into further tables of equal width.</summary>
    public static Html Render(
        string title, string corner, IReadOnlyList<string> columns, IEnumerable<(string Name, IEnumerable<HeatCell> Cells)> rows)
    {
        var lines = rows.Select(row => (row.Name, Cells: row.Cells.ToList())).ToList();
        if (lines.Count == 0 || columns.Count == 0)
        {
            return default;
        }

        var width = (int)Math.Ceiling(columns.Count / Math.Ceiling((double)columns.Count / MostColumns));
        Html Table(string[] names, int part)
        {
            var head = names.Select(name => Html.Of($"<th scope=\"col\">{name}</th>"));
            var body = lines.Select(line => Row(line.Name, line.Cells.Skip(part * width).Take(names.Length)));
            return Html.Of($"""
                <div class="scroll" tabindex="0" role="group" aria-label="{title}, from {names[0]}">
                <table><thead><tr><th scope="col">{corner}</th>{head}</tr></thead><tbody>{body}</tbody></table></div>
                """);
        }

        return Html.Of($"""<figure class="grid"><figcaption>{title}</figcaption>{columns.Chunk(width).Select(Table)}</figure>""");
    }

    private static Html Row(string name, IEnumerable<HeatCell> cells) =>
        Html.Of($"<tr><th scope=\"row\">{name}</th>{cells.Select(Cell)}</tr>");

    private static Html Cell(HeatCell cell) => cell switch
    {
        { Tone: not Tone.Neutral } => Html.Of($"<td class=\"{Blocks.Class(cell.Tone)}\">{cell.Text}</td>"),
        { Share: { } share } => Html.Of($"<td class=\"shade{Math.Clamp((int)(share * Shades), 0, Shades - 1)}\">{cell.Text}</td>"),
        _ => Html.Of($"<td>{cell.Text}</td>"),
    };
}

/// <param name="Share">From 0, the lightest shade, to 1. Null: no shade.</param>
/// <param name="Tone">Takes the place of the shade.</param>
internal readonly record struct HeatCell(string Text, double? Share = null, Tone Tone = Tone.Neutral);
