using Headroom.Reporting.Components;

namespace Headroom.Reporting.Pages;

/// <summary>The components that Headroom's pages are laid out with, for a program that makes a page without Razor.</summary>
public static class Blocks
{
    /// <summary>Nothing, when every part is empty.</summary>
    public static Html Section(string title, params IReadOnlyList<Html> parts) =>
        Html.Join(parts) is { IsEmpty: false } all ? Html.Rendered(BlockFragments.Section(title, all)) : default;

    public static string Anchor(string title) => title.ToLowerInvariant().Replace(' ', '-');

    /// <summary>Side by side where there is room.</summary>
    public static Html Columns(params IReadOnlyList<Html> parts) =>
        Html.Join(parts) is { IsEmpty: false } all ? Html.Rendered(BlockFragments.Columns(all)) : default;

    public static Html Note(string text) => Html.Rendered(BlockFragments.Note(text));

    public static Html List(IReadOnlyCollection<string> items) => Html.Rendered(BlockFragments.List(items));

    /// <summary>Shown on request.</summary>
    public static Html Details(string summary, Html content) => content.IsEmpty ? default : Html.Rendered(BlockFragments.Details(summary, content));

    public static Html Tiles(params IEnumerable<Html> tiles) =>
        Html.Join(tiles) is { IsEmpty: false } all ? Html.Rendered(BlockFragments.Tiles(all)) : default;

    public static Html Tile(string label, string value, string detail = "", Tone tone = Tone.Neutral) =>
        Html.Rendered(BlockFragments.Tile(label, value, detail, tone));

    /// <summary>The answer to the page's main question.</summary>
    public static Html Banner(Tone tone, string headline, Html body = default) => Html.Rendered(BlockFragments.Banner(tone, headline, body));

    public static Html Badge(Tone tone, string text) => Html.Rendered(BlockFragments.Badge(tone, text));

    /// <summary>The first cell of each row heads it. Columns from <paramref name="textColumns"/> on hold figures.</summary>
    public static Html Table(string caption, IEnumerable<string> columns, IEnumerable<IReadOnlyList<Html>> rows, int textColumns = 1)
    {
        var cells = rows.Select(row => row.Select(cell => Cell.Of(cell.ToFragment())).ToArray());
        return Html.Rendered(BlockFragments.Table(caption, columns, cells, textColumns));
    }

    public static string Class(Tone tone) => tone.ToString().ToLowerInvariant();
}
