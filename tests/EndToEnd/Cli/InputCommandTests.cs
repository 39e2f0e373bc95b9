using System.Text.Json.Nodes;

namespace Headroom.EndToEnd.Tests.Cli;

public sealed class InputCommandTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task Init_writes_a_case_that_check_accepts()
    {
        await user.RunAsync("init demo");
        var check = await user.RunAsync("check demo --date 2025-05-13");
        Assert.Matches(@"history ace_mw +2025-02-12 00:00 +2025-05-20 00:00 +15 min +100\.0 %", check.Output);
        Assert.Contains("simulated", check.Output);
        Assert.EndsWith("The case is valid.", check.Output.TrimEnd());
    }

    [Fact]
    public async Task Check_lists_every_problem_for_people_and_for_scripts()
    {
        user.Edit("tiny/generators.csv", "A,1,40,", "A,1,-40,");
        user.Edit("tiny/case.json", "period_minutes", "period_minute");
        var check = await user.RunAsync("check tiny --json", exitCode: 2);
        Assert.Equal(
            [
                "error: generators.csv, row 2, column min_mw: must not be negative, but is -40",
                "error: case.json, key period_minute: is not a known key; did you mean 'period_minutes'?",
            ],
            check.Errors.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal([2, 0], JsonNode.Parse(check.Output)["problems"].AsArray().Select(problem => (int)problem["row"]));
    }

    [Fact]
    public async Task Series_takes_the_option_that_it_asks_for_and_prints_the_same_in_any_locale()
    {
        user.Settings["LC_ALL"] = "de_DE.UTF-8";
        File.WriteAllText(user["export.csv"], "Time;Load\n01/02/2023 02:00;n/a\n01/02/2023 01:00;1.234,5\n");
        const string Series = "series export.csv --column load --time-zone Europe/Berlin --time-marks end";
        Assert.Contains("--date-order", (await user.RunAsync(Series, exitCode: 2)).Errors);

        var read = await user.RunAsync($"{Series} --date-order day_first");
        Assert.Equal("time,value\n2023-01-31T23:00:00Z,1234.5\n2023-02-01T00:00:00Z,", read.Output.ReplaceLineEndings("\n").TrimEnd());
        Assert.Contains("numbers have a decimal comma", read.Errors);
    }
}
