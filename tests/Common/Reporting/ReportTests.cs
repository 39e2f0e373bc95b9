using System.Text;
using System.Text.Json;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Headroom.Reporting.Comparisons;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Tests;

public class ReportTests
{
    [Fact]
    public void The_report_has_every_section_and_names_no_other_file()
    {
        var page = Report(Sample.Result());

        Assert.Equal(
            "Starts and stops, Generation, Frequency security, Lines, Scope of the verdict, Commitment, Droop gains, Reserves, "
            + "Variation intervals, Sizing evidence, Prices, Cost, Provenance",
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
    public void A_rise_is_drawn_upward_with_the_loss_margin_added()
    {
        // An export of 20 MW is lost, so 22 MW count. G1 responds with 100 MW/Hz, G2 with 80 and the load with 3.36.
        var result = Sample.Result();
        result.System.Frequency.LossMargin = 0.1;
        result.Verification.Trips.Add(
            new TripResult { Period = 23, Tripped = "export", LossMw = 20, NadirDeviationHz = 0.49, Direction = FrequencyDirection.Rise });

        var curve = Trace(Report(result).QuerySelector("#trip-curve [data-figure]"), "Frequency");

        Assert.Equal(50 + (22 / 183.36), curve[^1], 1e-3);
    }

    [Fact]
    public void The_curve_of_a_group_loses_the_response_of_its_members()
    {
        var result = Sample.Result();
        result.Verification.Trips.Add(
            new TripResult { Period = 23, Tripped = "train", LostResources = { "G2", "W" }, LossMw = 90, NadirDeviationHz = 0.49 });

        var curve = Trace(Report(result).QuerySelector("#trip-curve [data-figure]"), "Frequency");

        Assert.Equal(50 - (90 / 103.36), curve[^1], 1e-3);
    }

    [Fact]
    public void A_limit_that_binds_is_named_and_not_coloured()
    {
        var result = Sample.Result();
        foreach (var t in new[] { 3, 4, 9 })
        {
            result.Verification.Trips[t].NadirDeviationHz = 0.5;
        }

        var page = Report(result);

        Assert.Empty(page.QuerySelectorAll(".warning, .bad"));
        Assert.Equal(["03:00–05:00|Nadir|G1", "09:00–10:00|Nadir|G1"], Rows(page, "#frequency-security .capped"));
    }

    [Fact]
    public void Warnings_and_the_caveats_of_this_case_are_not_folded_away()
    {
        var result = Sample.Result();
        result.Warnings.Add("The history is stale.");
        result.Verification.Trips[7].MergeFrom(new TripResult { WorstBranch = "1-2", WorstLoading = 1.2 });
        result.Verification.MergeFrom(new VerificationResult { Covered = { "Trips." }, Robustness = new() { LossShare = 0.1, GovernorShare = 4 } });
        result.Verification.NotCovered.Add([.. Grid.StandingCaveats.Always, "No outfeeds are stated."]);

        var page = Report(result);
        Assert.Equal(["Trips.", .. Grid.StandingCaveats.Always], page.QuerySelectorAll("#scope-of-the-verdict details li").Select(item => item.TextContent));
        page.QuerySelectorAll("details, script").ToList().ForEach(folded => folded.Remove());

        Assert.Matches(
            "above its rating in 1 period .07:00–08:00.* 1-2 at 120.0 %.*The history is stale",
            page.QuerySelector(".banner.warning").TextContent);
        Assert.Equal("No outfeeds are stated.", Assert.Single(page.QuerySelectorAll("#scope-of-the-verdict li")).TextContent);
        Assert.Contains("losses 10.0 % larger, or 0.0 % less inertia, or governors at least 400 % slower", page.Body.TextContent);
    }

    [Fact]
    public void Only_the_proven_bound_is_called_proven()
    {
        var result = Sample.Result();
        Assert.DoesNotContain("proven ", Report(result).QuerySelector("main").TextContent);

        (result.Commitment.HorizonCost, result.Commitment.ProvenBound) = (1000, 950);

        Assert.Matches(
            "(?s)0.40 % to the estimated bound of 996.*5.00 % to the proven bound of 950", Report(result).QuerySelector("#cost").TextContent);
    }

    [Fact]
    public void An_outage_is_drawn_and_named_apart_from_a_stop()
    {
        var result = Sample.Result(published: 4);
        result.Commitment.Schedule.Periods[0].Generators[1] = result.Commitment.Schedule.Periods[2].Generators[1] = new();
        result.Day.Periods[2].GeneratorAvailableMw.Add([200, 0]);
        result.Day.Periods[3].GeneratorAvailableMw.Add([200, 90]);

        var page = Report(result);

        Assert.Contains("G2||40|out|40", Rows(page, "#commitment"));
        Assert.Equal(2, page.QuerySelectorAll("#commitment .hatched").Length);
        Assert.Equal(
            ["G2 is out 02:00–03:00", "G2 is derated to 90.0 MW 03:00–04:00"], page.QuerySelectorAll("#outages li").Select(item => item.TextContent));
    }

    [Theory]
    [InlineData(StandingKind.InForce, CheckState.Passed, "good", "The schedule is verified and secure.")]
    [InlineData(StandingKind.InForce, CheckState.Failed, "bad", "NO LONGER VALID")]
    [InlineData(StandingKind.InForce, CheckState.Pending, "busy", "BEING CHECKED")]
    [InlineData(StandingKind.Replaced, CheckState.Passed, "neutral", "REPLACED")]
    [InlineData(StandingKind.WhatIf, CheckState.Passed, "neutral", "WHAT-IF")]
    public void Only_a_schedule_to_dispatch_is_green(StandingKind kind, CheckState check, string tone, string headline)
    {
        var result = Sample.Result();
        result.Standing = new() { Kind = kind, Check = new() { State = check } };

        Assert.Contains(headline, Report(result).QuerySelector($"h1 + .banner.{tone}").TextContent);
    }

    [Fact]
    public void Control_characters_in_a_name_reach_no_page()
    {
        var result = Sample.Result();
        result.CaseName = "a\u001b[2J\nb";
        result.DataNotes.Add(result.CaseName);

        var page = Report(result);

        Assert.StartsWith("a [2J b", page.QuerySelector("h1").TextContent);
        Assert.DoesNotContain('\u001b', page.QuerySelector("main").TextContent + new ComparisonView(Sample.Result(), result).Body());
    }

    [Fact]
    public void A_page_made_from_blocks_encodes_its_text_once()
    {
        var table = Blocks.Table("<c>", ["<h>"], [["<i>&amp;"]]);

        var page = new HtmlParser().ParseDocument(Encoding.UTF8.GetString(
            ReportPage.Render("<t>", Blocks.Section("S", table, Html.Of($"<em>{"<e>"}</em>")), Blocks.Section("Empty", Blocks.List([])))));

        Assert.Equal(["<t>", "S", "<c>", "<h>", "<i>&amp;", "<e>"], page.QuerySelectorAll("h1, h2, caption, th, em").Select(element => element.TextContent));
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
        changed.Commitment.Schedule.Periods[3].Generators[1].PowerMw = 0;
        changed.Commitment.Schedule.Periods[4].Generators[1].PowerMw = 45;
        changed.Verification.Cost.Total = 1250;

        var page = new HtmlParser().ParseDocument(new ComparisonView(Sample.Result(), changed).Body().ToString());

        Assert.Equal(["Droop gains|optimised|fixed", "generators G2: max_mw|200|180"], Rows(page, "#inputs"));
        Assert.Equal("Total|1,000|1,250|+250", Rows(page, "#cost-and-margins").First());
        Assert.Equal("G2|2 periods (03:00–05:00)|03:00|40.0|0.0|-40.0|-35.0", Assert.Single(Rows(page, "#output .capped")));
        Assert.StartsWith("G2|·|·|·|A|·", Assert.Single(Rows(page, "#commitment")));
    }

    [Fact]
    public void Only_differences_in_periods_that_have_ended_are_in_the_past()
    {
        var changed = Sample.Result();
        changed.Commitment.Schedule.Periods[11].Generators[1] = changed.Commitment.Schedule.Periods[14].Generators[1] = new();
        var halfPastTwo = changed.Day.Periods[14].Start.ToDateTimeOffset().AddMinutes(30);

        Assert.Equal([11], ResourceChange.InThePast(Sample.Result(), changed, halfPastTwo));
    }

    private static IHtmlDocument Report(RunResult result) => result.Page();

    private static JsonElement Figure(IElement plot) => JsonDocument.Parse(plot.GetAttribute("data-figure")).RootElement;

    private static List<double> Trace(IElement plot, string name) =>
        Figure(plot).GetProperty("data").EnumerateArray().Single(trace => trace.GetProperty("name").GetString() == name)
            .GetProperty("y").Deserialize<List<double>>();

    private static IEnumerable<string> Rows(IHtmlDocument page, string section) =>
        page.QuerySelectorAll($"{section} tbody tr").Select(row => string.Join('|', row.Children.Select(cell => cell.TextContent)));
}
