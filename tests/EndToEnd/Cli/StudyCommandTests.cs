using System.Globalization;
using System.Text.Json.Nodes;
using Headroom.Cli.Studies;
using NodaTime;

namespace Headroom.EndToEnd.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class StudyCommandTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task A_study_resumes_from_its_finished_runs_and_compares_costs_on_the_days_that_all_models_scheduled()
    {
        user.Edit("tiny/forecast.csv", "2024-06-22T12:00+02:00,470.0", "2024-06-22T12:00+02:00,2000.0");
        await user.RunAsync("study tiny --date 2024-06-20 --out first");

        var output = (await user.RunAsync("study tiny --date 2024-06-20 --to 2024-06-22 --days 2 --out study --json")).Output;

        var runs = user.Rows("study/runs.csv");
        Assert.Equal(["secure", "secure", "secure", "infeasible", "infeasible", "infeasible"], runs.Select(run => run["outcome"]));
        Assert.Equal(user.Rows("first/runs.csv").Select(run => run["solve_s"]), runs.Take(3).Select(run => run["solve_s"]));
        Assert.Equal(runs.Take(3).Select(run => run["total_cost"]), user.Rows("study/models.csv").Select(model => model["total_cost"]));
        Assert.All(user.Rows("study/models.csv"), model => Assert.Equal(("0.5000", "0"), (model["infeasible_share"], model["violations_after_repair"])));
        Assert.Equal(10, user.Rows("study/copulas.csv").Count);
        Assert.Equal(24, user.Rows("study/breaches_by_hour.csv").Count);
        Assert.Equal(6, JsonNode.Parse(output)["runs"].AsArray().Count);
        Assert.Contains("Everything in this case is simulated.", File.ReadAllText(user["study/report.html"]));

        // Model B is an ordinary run, so the same settings give the same figures.
        await user.RunAsync("run tiny --date 2024-06-20 --droop fixed --nadir-bound planes --out b");
        var summary = user.Summary("b");
        Assert.Equal((double)summary["cost"]["total"], Number(runs[1]["total_cost"]), 0.51);
        var capacities = new Dictionary<string, double> { ["F"] = 400 };
        var response = user.Rows("b/schedule.csv").Sum(row => Number(row["droop_gain"]) * capacities.GetValueOrDefault(row["resource"], 200) / 2.5);
        Assert.Equal(0.1 * (response + (((22 * 470) + (2 * 640)) / 50.0)) / 24, Number(runs[1]["frequency_bias_mw_per_0_1_hz"]), 0.051);
    }

    [Theory]
    [InlineData("--date 2024-06-20 --to 2024-07-20", "forecast")]
    [InlineData("--date 2024-06-20 --days 0", "--days")]
    [InlineData("--date 2024-06-01", "history")]
    public async Task A_study_that_cannot_start_says_why_and_writes_nothing(string options, string cause)
    {
        var errors = (await user.RunAsync($"study tiny {options}", exitCode: 2)).Errors;

        Assert.Contains(cause, errors);
        Assert.False(Directory.Exists(user["out"]));
    }

    [Theory]
    [InlineData(1, new[] { 1 })]
    [InlineData(4, new[] { 1, 4, 7, 10 })]
    [InlineData(99, new[] { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 })]
    public void Days_are_spread_over_the_whole_range(int count, int[] days) =>
        Assert.Equal(days, Study.EvenlySpaced([.. new DateInterval(new(2024, 6, 1), new(2024, 6, 10))], count).Select(date => date.Day));

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
