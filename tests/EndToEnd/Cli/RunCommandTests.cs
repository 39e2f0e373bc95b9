using Headroom.Cli.Runs;
using Headroom.V1;
using Microsoft.Data.Sqlite;
using static Headroom.EndToEnd.Tests.Cli.Workspace;

namespace Headroom.EndToEnd.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class RunCommandTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task A_case_becomes_a_verified_schedule_that_later_commands_reuse()
    {
        var first = await user.RunAsync($"run {TinyDay} --gap 0.005");
        user.Settings["LC_ALL"] = "de_DE.UTF-8";
        var second = await user.RunAsync($"run {TinyDay} --gap 0.005 --out again --json");
        var parent = (await user.RunsAsync())[0];
        await user.RunAsync($"rerun {parent.Id} --stage commitment --droop fixed --out fixed");
        var rerun = (await user.RunsAsync())[0];

        Assert.All(
            ["verified and secure", "Cost", "Gap", "MW up", "RoCoF", "Nadir", "Steady", "simulated", user["out"]],
            part => Assert.Contains(part, first.Output));
        Assert.Contains("INF commitment: done", first.Errors);
        Assert.Equal(File.ReadAllText(user["again/summary.json"]), second.Output);
        Assert.Equal(File.ReadAllText(user["out/schedule.csv"]), File.ReadAllText(user["again/schedule.csv"]));
        Assert.All(parent.Stages, stage => Assert.True(stage.Reused));
        Assert.Equal([true, true, true, false, false], rerun.Stages.Select(stage => stage.Reused));
        Assert.Equal(parent.Id, (string)user.Summary("fixed")["provenance"]["parent_run_id"]);
        Assert.Equal(
            (parent.Id, 0.005, DroopMode.Fixed),
            (rerun.ParentId, rerun.Spec.Settings.Commitment.Gap, rerun.Spec.Settings.Commitment.Droop));
    }

    [Theory]
    [InlineData("run tiny", "--date")]
    [InlineData("run tiny --date 20.06.2024", "a date such as")]
    [InlineData("run tiny --date 2031-01-01", "no forecast for 2031-01-01")]
    [InlineData("run tiny --date 2024-06-01", "history")]
    [InlineData("run absent --date 2024-06-20", "absent")]
    [InlineData("run --gap 0,01", "decimal point")]
    [InlineData("run --gap 1", "0.01 is 1 %")]
    [InlineData("run --solver gurobi", "highs or scip")]
    [InlineData("run --gpa=0.1", "--gpa")]
    [InlineData("run --out  --json", "--out needs a folder, not ''")]
    [InlineData("run --out tiny/case.json", "--out needs a folder")]
    [InlineData("runs --store tiny/case.json", "case.json")]
    [InlineData("runs --server tiny", "must be a URL")]
    [InlineData("rerun nothing --stage commitment", "there is no run 'nothing'")]
    [InlineData("serve --listen 0.0.0.0", "a token is needed")]
    [InlineData("schedule", "schedule")]
    public async Task Bad_input_exits_2_with_its_cause_and_writes_nothing(string commandLine, string cause)
    {
        var refused = await user.RunAsync(commandLine, exitCode: 2);

        Assert.Contains(cause, refused.Errors);
        Assert.DoesNotContain("   at ", refused.Errors);
        Assert.Empty(refused.Output);
        Assert.False(Directory.Exists(user["out"]));
    }

    [Fact]
    public async Task An_impossible_day_exits_3_says_what_is_short_and_leaves_no_earlier_schedule()
    {
        await user.RunAsync($"run {TinyDay} {GivenReserve}");
        user.Edit("tiny/forecast.csv", "2024-06-20T23:00+02:00,640.0", "2024-06-20T23:00+02:00,900.0");

        var impossible = await user.RunAsync($"run {TinyDay} {GivenReserve} --least-shortfall", exitCode: 3);

        Assert.Matches("INFEASIBLE(.|\n)*MW.*23:00|INFEASIBLE(.|\n)*23:00.*MW", impossible.Output);
        Assert.Equal("infeasible", (string)user.Summary()["status"]);
        Assert.False(File.Exists(user["out/schedule.csv"]));
        Assert.True(File.Exists(user["out/NOT-SECURE-schedule.csv"]));
        Assert.Single(await user.RunsAsync("--published"));
    }

    [Fact]
    public async Task A_failed_run_exits_1_and_leaves_no_earlier_schedule()
    {
        await user.RunAsync($"run {TinyDay} {GivenReserve}");
        using (var store = new SqliteConnection($"Data Source={user[".headroom/headroom.db"]};Pooling=false"))
        {
            store.Open();
            using var damage = store.CreateCommand();
            damage.CommandText =
                "UPDATE artifacts SET content = x'00' WHERE id IN (SELECT result_artifact FROM stage_results WHERE stage = 'commitment')";
            Assert.Equal(1, damage.ExecuteNonQuery());
        }

        var failed = await user.RunAsync($"run {TinyDay} {GivenReserve} --json", exitCode: 1);

        Assert.Matches("error: run .*damaged", failed.Errors);
        Assert.Equal(File.ReadAllText(user["out/summary.json"]), failed.Output);
        Assert.Equal(("failed", false), ((string)user.Summary()["verdict"], (bool)user.Summary()["secure"]));
        Assert.False(File.Exists(user["out/schedule.csv"]));
    }

    [Fact]
    public async Task Running_out_of_time_exits_4()
    {
        await user.RunAsync($"run {TinyDay} {GivenReserve} --time-limit 1e-6", exitCode: 4);

        Assert.Equal("no_schedule", (string)user.Summary()["status"]);
        Assert.False(File.Exists(user["out/schedule.csv"]));
    }

    [Fact]
    public async Task A_run_replaces_a_damaged_startup_profile_and_bad_input_leaves_it_alone()
    {
        Assert.SkipWhen(Environment.ProcessorCount < 2, ".NET records no profile on one core.");
        var store = Directory.CreateDirectory(user[".headroom"]).FullName;
        var profile = Path.Combine(store, StartupProfile.FileName);
        await File.WriteAllTextAsync(profile, "damaged");

        await user.RunAsync("run no-such-case --date 2024-06-20", exitCode: 2);
        Assert.Equal("damaged", await File.ReadAllTextAsync(profile));

        await user.RunAsync($"run {TinyDay} {GivenReserve}");
        Assert.True(new FileInfo(profile).Length > 10_000);
        Assert.Equal([profile], Directory.GetFiles(store, $"{StartupProfile.FileName}*"));
    }

    [Fact]
    public async Task Two_commands_can_share_a_new_store()
    {
        await Task.WhenAll(user.RunAsync($"run {TinyDay} {GivenReserve} --out a"), user.RunAsync($"run {TinyDay} {GivenReserve} --out b"));

        Assert.Equal(2, (await user.RunsAsync("--published")).Count);
    }

    [Fact]
    public async Task A_killed_run_resumes_from_its_finished_stages_and_ctrl_c_stops_the_solver()
    {
        using var killed = user.Start(EndlessRun);
        await Eventually.TrueAsync(() => killed.Errors.Contains("commitment: started"));
        killed.Kill();

        using var resumed = user.Start(EndlessRun);
        await Eventually.TrueAsync(() => resumed.Errors.Contains("commitment: started"));
        await resumed.SignalAsync("INT");
        await resumed.ExitsAsync(130);

        // This is printed only once the solver has returned, never when the process gives up waiting for it.
        Assert.EndsWith("Interrupted.\n", resumed.Errors);
        Assert.Contains("mtdp: reused", resumed.Errors);
        Assert.Equal([RunState.Cancelled, RunState.Failed], (await user.RunsAsync()).Select(run => run.State));
        Assert.False(Directory.Exists(user["out"]));
    }

    [Fact]
    public async Task Help_lists_the_commands_and_gives_examples()
    {
        Assert.Matches("rerun(.|\n)*Examples:\n  headroom run", (await user.RunAsync("--help")).Output);
        Assert.Contains("Examples:\n  headroom rerun", (await user.RunAsync("rerun --help")).Output);
        Assert.Equal($"{Hosting.Release.Version}\n", (await user.RunAsync("--version")).Output);
    }
}
