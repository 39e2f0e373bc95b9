using Headroom.Reporting.Pages;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Coordinator.Dashboard.Pages;

internal static class Forms
{
    /// <summary>A form that carries the proof that it came from this site.</summary>
    public static Html Post(HttpContext context, string action, params IEnumerable<Html> content)
    {
        var proof = context.RequestServices.GetRequiredService<IAntiforgery>().GetAndStoreTokens(context);
        return Html.Of($"""
            <form method="post" action="{action}" enctype="multipart/form-data">
            {Hidden(proof.FormFieldName, proof.RequestToken)}{content}
            </form>
            """);
    }

    public static Html Hidden(string name, string? value) => Html.Of($"""<input type="hidden" name="{name}" value="{value}">""");

    public static Html Fields(params IEnumerable<Html> fields) => Html.Of($"""<div class="fields">{fields}</div>""");

    public static Html Input(string label, string name, string type, string value = "", string placeholder = "") => Html.Of($"""
        <label>{label}<input name="{name}" type="{type}" value="{value}"
            placeholder="{placeholder}"{Html.When(type == "number", $" step=\"any\" min=\"0\"")}></label>
        """);

    public static Html Select(
        string label, string name, IEnumerable<(string Value, string Text)> options, string? chosen, bool wide = false)
    {
        var list = options.Select(option =>
            Html.Of($"""<option value="{option.Value}"{Html.When(option.Value == chosen, $" selected")}>{option.Text}</option>"""));
        return Html.Of($"""<label class="{(wide ? "wide" : "")}">{label}<select name="{name}">{list}</select></label>""");
    }

    public static Html Button(string text) => Html.Of($"<button>{text}</button>");
}
