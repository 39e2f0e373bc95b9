using System.Globalization;
using Headroom.V1;
using static Headroom.EndToEnd.Tests.Cli.Workspace;

namespace Headroom.EndToEnd.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class OperatingDayCommandTests : IDisposable
{
    private const string Day = $"day --date {TinyCase.Date}";

    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task A_day_is_published_replanned_after_a_trip_put_back_and_pruned()
    {
        await user.RunAsync($"run {TinyDay} {GivenReserve} --out first");
        var first = RunId("first");
        await user.RunAsync($"publish {first} --reason planned");
        File.WriteAllText(user["state.csv"], "id,power_mw\nC,160\n");

        await user.RunAsync($"replan {first} --from 14:00 --outage A,to=18:00 --state state.csv --change-cost 10 --reason tripped");
        var second = RunId("out");
        var (before, after) = (user.Rows("first/schedule.csv"), user.Rows("out/schedule.csv"));
        var trial = await user.RunAsync($"rerun {second} --without-frequency-limits");
        var putBack = await user.RunAsync($"publish {first} --reason mistake", exitCode: 3);
        var listed = await user.RunAsync("runs");
        var pruned = await user.RunAsync("prune --keep-days 0");

        Assert.Equal(before.Where(IsPast), after.Where(IsPast));
        Assert.Equal(before.Count, after.Count);
        Assert.Equal(["0", "0", "0", "0"], after.Where(row => row["resource"] == "A").Skip(14).Take(4).Select(row => row["on"]));
        // C ramps by 60 MW an hour, and was planned near its minimum.
        Assert.InRange(
            double.Parse(after.Where(row => row["resource"] == "C").ElementAt(14)["power_mw"], CultureInfo.InvariantCulture), 150, 200);
        Assert.Contains("the frequency limits cost", trial.Output);
        Assert.Equal(second, RunId("out"));
        Assert.All(
            ["does not verify", $"Run {second} came into force, replacing {first}: tripped",
                $"Run {first} was put back, replacing {second}: mistake"],
            part => Assert.Contains(part, putBack.Output));
        Assert.Matches($"{second}.*replaced by {first}.*replan of {first} from 14:00\n{first}.*in force, fails its check", listed.Output);
        Assert.StartsWith("Removed 2 runs", pruned.Output);
        Assert.Equal(first, OperatingDay.Parser.ParseJson((await user.RunAsync($"{Day} --json", exitCode: 3)).Output).InForce.Id);

        static bool IsPast(Dictionary<string, string> row) => string.CompareOrdinal(row["time"], $"{TinyCase.Date}T14") < 0;
    }

    [Fact]
    public async Task A_file_in_the_way_ends_a_command_before_it_opens_the_store()
    {
        File.WriteAllText(user["tiny/schedule.csv"], "mine");

        var refused = await user.RunAsync($"run {TinyDay} {GivenReserve} --out tiny", exitCode: 2);

        Assert.Contains("schedule.csv", refused.Errors);
        Assert.Equal("mine", File.ReadAllText(user["tiny/schedule.csv"]));
        Assert.False(Directory.Exists(user[".headroom"]));
    }

    [Fact]
    public async Task A_damaged_store_is_named_with_its_remedy_and_left_as_it_is()
    {
        var store = Path.Combine(Directory.CreateDirectory(user[".headroom"]).FullName, "headroom.db");
        var text = string.Concat(Enumerable.Repeat("not a database ", 100));
        File.WriteAllText(store, text);

        var refused = await user.RunAsync(Day, exitCode: 2);

        Assert.All([store, "damaged", "backup"], part => Assert.Contains(part, refused.Errors));
        Assert.DoesNotContain("   at ", refused.Errors);
        Assert.Equal(text, File.ReadAllText(store));
    }

    [Fact]
    public async Task Control_characters_in_a_name_reach_neither_log_nor_table()
    {
        user.Edit("tiny/case.json", "\"tiny\"", """ "tiny\nFORGED\u001b[2J\tline" """);

        var run = await user.RunAsync("mtdp tiny");
        var listed = await user.RunAsync("runs");

        Assert.Contains("tiny FORGED [2J line", listed.Output);
        Assert.DoesNotMatch("\nFORGED|[\u001b\t]", run.Errors + run.Output + listed.Output);
    }

    private string RunId(string resultFolder) => (string)user.Summary(resultFolder)["run_id"];
}
