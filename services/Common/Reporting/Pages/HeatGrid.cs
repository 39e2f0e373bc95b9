namespace Headroom.Reporting.Pages;

/// <summary>A table of things by period whose cells are shaded, so that it shows both a pattern and each value.</summary>
public static class HeatGrid
{
    private const int Shades = 5;

    public static Html Render(string title, string corner, IEnumerable<string> columns, IEnumerable<(string Name, IEnumerable<HeatCell> Cells)> rows)
    {
        var head = columns.Select(column => Html.Of($"<th scope=\"col\">{column}</th>"));
        var body = Html.Join(rows.Select(row => Html.Of($"<tr><th scope=\"row\">{row.Name}</th>{row.Cells.Select(Cell)}</tr>")));
        return Html.When(!body.IsEmpty, $"""
            <figure class="grid"><figcaption>{title}</figcaption><div class="scroll" tabindex="0" role="group" aria-label="{title}">
            <table><thead><tr><th scope="col">{corner}</th>{head}</tr></thead><tbody>{body}</tbody></table></div></figure>
            """);
    }

    private static Html Cell(HeatCell cell) => cell switch
    {
        { Tone: not Tone.Neutral } => Html.Of($"<td class=\"{Blocks.Class(cell.Tone)}\">{cell.Text}</td>"),
        { Share: { } share } => Html.Of($"<td class=\"shade{Math.Clamp((int)(share * Shades), 0, Shades - 1)}\">{cell.Text}</td>"),
        _ => Html.Of($"<td>{cell.Text}</td>"),
    };
}

/// <param name="Share">From 0, the lightest shade, to 1. Null: no shade.</param>
/// <param name="Tone">Takes the place of the shade.</param>
public readonly record struct HeatCell(string Text, double? Share = null, Tone Tone = Tone.Neutral);
