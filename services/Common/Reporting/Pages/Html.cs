using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using Headroom.Reporting.Components;
using Microsoft.AspNetCore.Components;

namespace Headroom.Reporting.Pages;

/// <summary>Markup that is safe to put in a page: text becomes markup only by being encoded. The default is empty.</summary>
public readonly record struct Html
{
    private readonly string? markup;

    private Html(string markup) => this.markup = markup;

    public bool IsEmpty => string.IsNullOrEmpty(markup);

    public static implicit operator Html(string? text) => Text(text);

    public static Html Text(string? text) => new(WebUtility.HtmlEncode(text ?? ""));

    /// <summary>The template's own words are markup, and whatever fills its holes is encoded unless it is Html already.</summary>
    public static Html Of(Template template) => new(template.ToString());

    public static Html Join(params IEnumerable<Html> parts) => new(string.Concat(parts));

    public static Html When(bool condition, Template template) => condition ? Of(template) : default;

    public override string ToString() => markup ?? "";

    internal static Html Rendered(RenderFragment content) => new(content.ToHtmlString());

    internal RenderFragment ToFragment()
    {
        var encoded = markup;
        return builder => builder.AddMarkupContent(0, encoded);
    }

    [InterpolatedStringHandler]
    public readonly struct Template(int literalLength, int formattedCount)
    {
        private readonly StringBuilder text = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string markup) => text.Append(markup);

        public void AppendFormatted(string? value) => AppendFormatted(Text(value));

        public void AppendFormatted(long value) => text.Append(value.ToString(CultureInfo.InvariantCulture));

        public void AppendFormatted(Html value) => text.Append(value.markup);

        public void AppendFormatted(IEnumerable<Html> values) => text.AppendJoin("", values);

        public override string ToString() => text.ToString();
    }
}
