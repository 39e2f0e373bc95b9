using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Headroom.EndToEnd.Tests.WorkedDay;

internal sealed record Axis(string Title, double From, double To, double Step)
{
    public IEnumerable<double> Ticks => Enumerable.Range(0, 1 + (int)Math.Round((To - From) / Step)).Select(index => From + (index * Step));

    public double Share(double value) => (value - From) / (To - From);
}

internal sealed record Curve(string Name, string Colour, (double X, double Y)[] Points, bool Dashed = false);

/// <summary>A line chart as a plain SVG file. The report's charts need a script, which a page of the manual cannot run.</summary>
internal sealed record Picture(string Name, Axis X, Axis Y, Curve[] Curves)
{
    private const int Width = 680;
    private const int Height = 260;
    private const int Left = 50;
    private const int Right = 540;
    private const int Top = 34;
    private const int Bottom = 216;
    private const double TolerancePixels = 0.5;

    // Only a curve's coordinates come from the run. They alone follow a comma or precede one.
    private const string Coordinate = @"[\d.]+(?=,\d)|(?<=\d,)[\d.]+";

    public string Svg => string.Join('\n', Elements()) + '\n';

    public bool Matches(string svg) =>
        Regex.Replace(svg, Coordinate, "") == Regex.Replace(Svg, Coordinate, "")
        && Coordinates(svg).Zip(Coordinates(Svg)).All(pair => Math.Abs(pair.First - pair.Second) <= TolerancePixels);

    private static IEnumerable<double> Coordinates(string svg) =>
        Regex.Matches(svg, Coordinate).Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture));

    private static string Text(double x, double y, string anchor, FormattableString text) =>
        Invariant($"""<text x="{x:0.#}" y="{y:0.#}" text-anchor="{anchor}">{Invariant(text)}</text>""");

    private static string Stroke(Curve curve) =>
        $"""fill="none" stroke="{curve.Colour}" stroke-width="2" stroke-dasharray="{(curve.Dashed ? "5 3" : "none")}" """;

    private double Across(double x) => Left + ((Right - Left) * X.Share(x));

    private double Down(double y) => Bottom - ((Bottom - Top) * Y.Share(y));

    private IEnumerable<string> Elements()
    {
        yield return $"""<svg xmlns="http://www.w3.org/2000/svg" width="{Width}" height="{Height}" viewBox="0 0 {Width} {Height}" font-family="sans-serif" font-size="12" fill="#222">""";
        yield return $"""<rect width="{Width}" height="{Height}" fill="#fff"/>""";
        yield return Text(Left, Top - 14, "start", $"{Y.Title} (simulated)");
        yield return Text((Left + Right) / 2.0, Bottom + 36, "middle", $"{X.Title}");
        foreach (var y in Y.Ticks)
        {
            yield return Invariant($"""<path d="M{Left} {Down(y):0.#}H{Right}" stroke="#ddd"/>""") + Text(Left - 8, Down(y) + 4, "end", $"{y:0.#}");
        }

        foreach (var x in X.Ticks)
        {
            yield return Text(Across(x), Bottom + 18, "middle", $"{x}");
        }

        foreach (var (index, curve) in Curves.Index())
        {
            Assert.All(curve.Points, point => Assert.InRange(point.Y, Y.From, Y.To));
            var points = curve.Points.Select(point => Invariant($"{Across(point.X):0.#},{Down(point.Y):0.#}"));
            var legendY = Top + (20 * index);
            yield return $"""<polyline points="{string.Join(' ', points)}" {Stroke(curve)}/>""";
            yield return $"""<path d="M{Right + 14} {legendY}h22" {Stroke(curve)}/>""" + Text(Right + 42, legendY + 4, "start", $"{curve.Name}");
        }

        yield return "</svg>";
    }
}
