using System.Text.Json;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Headroom.Reporting.Comparisons;
using Headroom.V1;

namespace Headroom.Reporting.Tests;

public class ReportTests
{
    [Fact]
    public void The_report_has_every_section_and_names_no_other_file()
    {
        var page = Report(Sample.Result());

        Assert.Equal(
            "Generation, Frequency security, Commitment, Droop gains, Reserves, Variation intervals, Sizing evidence, Lines, Prices, Cost, Provenance",
            string.Join(", ", page.QuerySelectorAll("h2").Select(title => title.TextContent)));
        Assert.Empty(page.QuerySelectorAll("[src], [href]:not([href^='#']):not([href^='data:'])"));
    }

    [Theory]
    [InlineData("generation", "Thermal", 123)]
    [InlineData("generation", "Curtailed", 20)]
    [InlineData("generation", "Load", 168)]
    [InlineData("prices", "Load-weighted", 35)]
    [InlineData("reserves", "Required down", -5)]
    public void A_series_ends_with_the_published_day(string section, string name, double last)
    {
        var values = Trace(Report(Sample.Result()).QuerySelector($"#{section} [data-figure]"), name);

        Assert.Equal((24, last), (values.Count, values[^1]));
    }

    [Fact]
    public void The_curve_settles_where_the_steady_state_formula_says()
    {
        // G1 trips with 83 MW at 23:00; G2 answers with 80 MW/Hz and the load with 3.36.
        var curve = Trace(Report(Sample.Result()).QuerySelector("#trip-curve [data-figure]"), "Frequency");

        Assert.Equal(50, curve[0]);
        Assert.Equal(50 - (83 / 83.36), curve[^1], 1e-3);
    }

    [Fact]
    public void A_grid_too_wide_for_a_page_is_split_and_loses_no_period()
    {
        var result = Sample.Result(published: 47);

        var rows = Rows(Report(result), "#commitment").Where(row => row.StartsWith("G1|", StringComparison.Ordinal)).ToList();

        Assert.Equal([$"G1|{string.Join('|', Enumerable.Range(60, 24))}", $"G1|{string.Join('|', Enumerable.Range(84, 23))}"], rows);
    }

    [Fact]
    public void Markup_in_a_name_stays_text()
    {
        const string Name = "</script><b id=\"x\">'&amp;";
        var result = Sample.Result(unit: Name);

        var page = Report(result);

        Assert.Null(page.QuerySelector("b"));
        Assert.Equal(Name, page.QuerySelector("#commitment tbody th").TextContent);
        Assert.All(page.QuerySelectorAll("[data-figure]"),
            plot => Assert.DoesNotContain("<b", Figure(plot).GetProperty("data")[0].ToString().Replace("\\u003C", "<")));
    }

    [Fact]
    public void An_impossible_day_begins_with_its_explanation()
    {
        var result = Sample.Result();
        result.Commitment.Status = CommitmentStatus.Infeasible;
        result.Commitment.Shortfalls.Add(new Shortfall { Kind = "energy", Period = 18, Mw = 42 });

        var first = Report(result).QuerySelector("h1 + *").TextContent;

        Assert.Contains("by up to 42.0 MW at 18:00", first);
        Assert.Contains("not secure", first);
    }

    [Fact]
    public void A_comparison_lists_exactly_what_changed()
    {
        var changed = Sample.Result();
        changed.Settings = new() { Commitment = new() { Droop = DroopMode.Fixed } };
        changed.System.Generators[1].MaxMw = 180;
        changed.Commitment.Schedule.Periods[3].Generators[1].On = false;
        changed.Verification.Cost.Total = 1250;

        var page = new HtmlParser().ParseDocument(new ComparisonView(Sample.Result(), changed).Body().ToString());

        Assert.Equal(["Droop gains|optimised|fixed", "generators G2: max_mw|200|180"], Rows(page, "#inputs"));
        Assert.Equal("Total|1,000|1,250|+250", Rows(page, "#cost-and-margins").First());
        Assert.StartsWith("G2|·|·|·|A|·", Assert.Single(Rows(page, "#commitment")));
    }

    private static IHtmlDocument Report(RunResult result) => new HtmlParser().ParseDocument(result.Text("report.html"));

    private static JsonElement Figure(IElement plot) => JsonDocument.Parse(plot.GetAttribute("data-figure")).RootElement;

    private static List<double> Trace(IElement plot, string name) =>
        Figure(plot).GetProperty("data").EnumerateArray().Single(trace => trace.GetProperty("name").GetString() == name)
            .GetProperty("y").Deserialize<List<double>>();

    private static IEnumerable<string> Rows(IHtmlDocument page, string section) =>
        page.QuerySelectorAll($"{section} tbody tr").Select(row => string.Join('|', row.Children.Select(cell => cell.TextContent)));
}
