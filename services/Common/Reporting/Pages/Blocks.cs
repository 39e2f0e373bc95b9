namespace Headroom.Reporting.Pages;

/// <summary>The pieces that reports and the dashboard are laid out with.</summary>
public static class Blocks
{
    /// <summary>Nothing, when every part is empty.</summary>
    public static Html Section(string title, params IReadOnlyList<Html> parts) => Html.When(
        parts.Any(part => !part.IsEmpty), $"""<section id="{Anchor(title)}"><h2>{title}</h2>{parts}</section>""");

    public static string Anchor(string title) => title.ToLowerInvariant().Replace(' ', '-');

    /// <summary>Side by side where there is room.</summary>
    public static Html Columns(params IReadOnlyList<Html> parts) =>
        Html.When(parts.Any(part => !part.IsEmpty), $"""<div class="columns">{parts}</div>""");

    public static Html Note(string text) => Html.Of($"""<p class="note">{text}</p>""");

    public static Html List(IReadOnlyCollection<string> items) =>
        Html.When(items.Count > 0, $"<ul>{items.Select(item => Html.Of($"<li>{item}</li>"))}</ul>");

    /// <summary>Shown on request.</summary>
    public static Html Details(string summary, Html content) =>
        Html.When(!content.IsEmpty, $"<details><summary>{summary}</summary>{content}</details>");

    public static Html Tiles(params IEnumerable<Html> tiles) =>
        Html.Join(tiles) is { IsEmpty: false } all ? Html.Of($"""<dl class="tiles">{all}</dl>""") : default;

    public static Html Tile(string label, string value, string detail = "", Tone tone = Tone.Neutral) =>
        Html.Of($"""<div class="tile {Class(tone)}"><dt>{label}</dt><dd><strong>{value}</strong><span>{detail}</span></dd></div>""");

    /// <summary>The answer to the page's main question.</summary>
    public static Html Banner(Tone tone, string headline, Html body = default) =>
        Html.Of($"""<div class="banner {Class(tone)}"><p class="headline">{Mark(tone)}{headline}</p>{body}</div>""");

    public static Html Badge(Tone tone, string text) => Html.Of($"""<span class="badge {Class(tone)}">{Mark(tone)}{text}</span>""");

    /// <summary>The first cell of each row heads it. Columns from <paramref name="textColumns"/> on hold figures.</summary>
    public static Html Table(string caption, IEnumerable<string> columns, IEnumerable<IReadOnlyList<Html>> rows, int textColumns = 1)
    {
        Html Align(int column) => Html.When(column is > 0 && column < textColumns, $" class=\"text\"");
        Html Cell(Html cell, int column) =>
            column == 0 ? Html.Of($"<th scope=\"row\">{cell}</th>") : Html.Of($"<td{Align(column)}>{cell}</td>");
        var head = columns.Select((name, column) => Html.Of($"<th scope=\"col\"{Align(column)}>{name}</th>"));
        var body = Html.Join(rows.Select(row => Html.Of($"<tr>{row.Select(Cell)}</tr>")));
        return Html.When(!body.IsEmpty, $"""
            <div class="scroll" tabindex="0" role="group" aria-label="{caption}"><table><caption>{caption}</caption>
            <thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>
            """);
    }

    public static string Class(Tone tone) => tone.ToString().ToLowerInvariant();

    // Each tone has a shape of its own, so that colour never carries the meaning alone.
    private static Html Mark(Tone tone)
    {
        var mark = tone switch { Tone.Good => "✓", Tone.Warning => "▲", Tone.Bad => "✕", Tone.Busy => "●", _ => "○" };
        return Html.Of($"""<span class="mark" aria-hidden="true">{mark}</span>""");
    }
}
