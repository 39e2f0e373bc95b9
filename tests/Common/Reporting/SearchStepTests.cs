using System.Text.Json;
using System.Text.Json.Nodes;
using Headroom.V1;

namespace Headroom.Reporting.Tests;

public class SearchStepTests
{
    private static readonly SearchStep[] Steps =
    [
        new() { Step = "solve_relaxation", Seconds = 0.5, Bound = 400 },
        new() { Step = "dive_on_period_plans", Seconds = 1.25, Cost = 1015, Bound = 990 },
        new() { Step = "search_neighbourhoods", Seconds = 2, Cost = 1004, Bound = 990 },
        new() { Step = "search_neighbourhoods", Seconds = 1.25, Cost = 1000, Bound = 996 },
    ];

    [Fact]
    public void The_summary_lists_each_step_with_null_for_what_is_not_yet_found()
    {
        var steps = With([new() { Step = "measure", Seconds = 0.01234 }, .. Steps[..2]]).Summary().GetProperty("solver").GetProperty("steps");

        Assert.Equal(
            [
                """{"step":"measure","seconds":0.012,"cost":null,"bound":null}""",
                """{"step":"solve_relaxation","seconds":0.5,"cost":null,"bound":400}""",
                """{"step":"dive_on_period_plans","seconds":1.25,"cost":1015,"bound":990}""",
            ],
            steps.EnumerateArray().Select(step => JsonSerializer.Serialize(step)));
    }

    [Fact]
    public void The_chart_places_each_step_at_its_end_and_names_it()
    {
        var figure = Figure(Steps);

        var traces = figure["data"].AsArray();
        Assert.Equal([0.5, 1.75, 3.75, 5], figure["points"].Deserialize<double[]>());
        Assert.Equal(["Cost", "Bound"], traces.Select(trace => (string)trace["name"]));
        Assert.Equal([null, 1015, 1004, 1000], traces[0]["y"].Deserialize<double?[]>());
        Assert.Equal([400, 990, 990, 996], traces[1]["y"].Deserialize<double?[]>());
        Assert.All(traces, trace => Assert.Equal(Steps.Select(step => step.Step), trace["hovertext"].Deserialize<string[]>()));
        Assert.All(traces, trace => Assert.Equal("hv", (string)trace["line"]["shape"]));
    }

    [Fact]
    public void A_poor_first_bound_lies_off_the_chart_and_a_note_says_so()
    {
        Assert.Equal([988, 1017], Figure(Steps)["layout"]["yaxis"]["range"].Deserialize<double[]>());
        Assert.Contains("off the chart", With(Steps).Page().QuerySelector("#search .note").TextContent);
    }

    [Fact]
    public void Values_that_are_all_near_the_last_are_all_in_view()
    {
        Assert.Null(Figure(Steps[1..])["layout"]["yaxis"]["range"]);
        Assert.Null(With(Steps[1..]).Page().QuerySelector("#search .note"));
    }

    [Fact]
    public void A_closed_gap_after_a_poor_first_bound_leaves_the_axis_some_height()
    {
        var figure = Figure([Steps[0], new() { Step = "solve_whole_milp", Seconds = 1, Cost = 1000, Bound = 1000 }]);

        Assert.Equal([998.4, 1001.6], figure["layout"]["yaxis"]["range"].Deserialize<double[]>());
    }

    [Fact]
    public void The_folded_table_adds_up_the_seconds_of_a_step_that_repeats()
    {
        var rows = With(Steps).Page().QuerySelectorAll("#search > details:not([open]) tbody tr");

        Assert.Equal(
            ["search_neighbourhoods|2|3.25|65.0 %", "dive_on_period_plans|1|1.25|25.0 %", "solve_relaxation|1|0.50|10.0 %"],
            rows.Select(row => string.Join('|', row.Children.Select(cell => cell.TextContent))));
    }

    [Fact]
    public void A_search_that_found_nothing_has_the_table_alone()
    {
        var page = With([new() { Step = "solve_relaxation", Bound = double.NegativeInfinity }]).Page();

        Assert.Null(page.QuerySelector("#search [data-figure]"));
        Assert.Single(page.QuerySelectorAll("#search tbody tr"));
    }

    [Fact]
    public void A_result_without_steps_shows_none()
    {
        var result = Sample.Result();

        Assert.Null(result.Page().QuerySelector("#search"));
        Assert.Empty(result.Summary().GetProperty("solver").GetProperty("steps").EnumerateArray());
    }

    private static RunResult With(IEnumerable<SearchStep> steps)
    {
        var result = Sample.Result();
        result.Commitment.Steps.AddRange(steps);
        return result;
    }

    private static JsonNode Figure(IEnumerable<SearchStep> steps) =>
        JsonNode.Parse(With(steps).Page().QuerySelector("#search [data-figure]").GetAttribute("data-figure"));
}
