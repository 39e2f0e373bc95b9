using System.Globalization;
using System.Text.Json.Nodes;
using Headroom.Reporting.Files;
using Headroom.Reporting.Pages;

namespace Headroom.Reporting.Components;

/// <summary>A chart in plotly.js's own terms.</summary>
internal static class PlotlyFigure
{
    // Open shapes let one series show through another of the same values.
    private static readonly string[] Markers =
        ["circle", "square-open", "diamond-open", "triangle-up-open", "x-open", "triangle-down-open", "cross-open"];

    public static string Of(Chart chart) => new JsonObject
    {
        ["data"] = Json.Array(chart.Series.Index(), entry => Trace(chart, entry.Item, entry.Index)),
        ["points"] = Json.Array(chart.Points, label => chart.NumericX ? double.Parse(label, CultureInfo.InvariantCulture) : Plain(label)),
        ["layout"] = new JsonObject
        {
            ["barmode"] = chart.Stacked ? "relative" : "group",
            ["showlegend"] = chart.Series is not [var only] || !chart.Title.Contains(only.Name, StringComparison.Ordinal),
            ["shapes"] = chart.Marker is var (point, label) ? new JsonArray(MarkerLine(point, label)) : [],
            ["xaxis"] = new JsonObject { ["title"] = Title(chart.XTitle), ["type"] = chart.NumericX ? "linear" : "category" },
            ["yaxis"] = YAxis(chart),
        },
    }.ToJsonString();

    private static JsonObject YAxis(Chart chart)
    {
        var axis = new JsonObject
        {
            ["title"] = Title(chart.YTitle),
            ["rangemode"] = chart.FromZero ? "tozero" : "normal",
            ["hoverformat"] = string.Create(CultureInfo.InvariantCulture, $",.{chart.Decimals}f"),
        };
        if (chart.YRange is var (low, high))
        {
            axis["range"] = new JsonArray(low, high);
        }

        return axis;
    }

    private static JsonObject Trace(Chart chart, Series series, int index)
    {
        var colour = series.Colour ?? (series.Style == SeriesStyle.Limit ? Palette.Ink : Palette.At(index));
        var trace = series.Style is SeriesStyle.Bar or SeriesStyle.HatchedBar
            ? Bar(series.Style, colour)
            : Line(series.Style, colour, index, chart.HoldsValues);
        trace["name"] = Plain(series.Name);
        trace["y"] = Json.Array(series.Values, value => Json.Number(value, chart.Decimals + 2));
        trace["hovertext"] = series.Notes is null ? null : Json.Array(series.Notes.Select(Plain));
        trace["hovertemplate"] = series.Notes is null ? "%{y}" : "%{y} (%{hovertext})";
        return trace;
    }

    private static JsonObject Bar(SeriesStyle style, string colour) => new()
    {
        ["type"] = "bar",
        ["marker"] = new JsonObject
        {
            ["color"] = colour,
            ["pattern"] = new JsonObject { ["shape"] = style == SeriesStyle.HatchedBar ? "/" : "", ["size"] = 5 },
        },
    };

    private static JsonObject Line(SeriesStyle style, string colour, int index, bool holdsValues) => new()
    {
        ["type"] = "scatter",
        ["mode"] = style == SeriesStyle.Line ? "lines+markers" : "lines",
        ["fill"] = style == SeriesStyle.Band ? "tonexty" : "none",
        ["fillcolor"] = colour + "33",
        ["marker"] = new JsonObject { ["symbol"] = Markers[index % Markers.Length], ["size"] = 7 },
        ["line"] = new JsonObject
        {
            ["color"] = colour,
            ["shape"] = style switch
            {
                SeriesStyle.Step or SeriesStyle.Limit => "hvh",
                _ => holdsValues ? "hv" : "linear",
            },
            ["dash"] = style == SeriesStyle.Limit ? "5px,3px" : "solid",
        },
    };

    // On an axis of labels, plotly.js takes a number as a label's place.
    private static JsonObject MarkerLine(int point, string label) => new()
    {
        ["type"] = "line",
        ["x0"] = point,
        ["x1"] = point,
        ["yref"] = "paper",
        ["y0"] = 0,
        ["y1"] = 1,
        ["line"] = new JsonObject { ["color"] = Palette.Ink, ["width"] = 2, ["dash"] = "dot" },
        ["name"] = Plain(label),
        ["showlegend"] = true,
    };

    private static JsonObject Title(string text) => new() { ["text"] = Plain(text), ["standoff"] = 10 };

    // plotly.js reads some tags in its labels, links among them.
    private static string Plain(string text) => text
        .Replace("&", "&amp;", StringComparison.Ordinal)
        .Replace("<", "&lt;", StringComparison.Ordinal)
        .Replace(">", "&gt;", StringComparison.Ordinal);
}
