using System.Globalization;
using System.Text.Json.Nodes;
using Headroom.EndToEnd.Tests.Cli;
using Headroom.V1;
using static Headroom.EndToEnd.Tests.Cli.Workspace;

namespace Headroom.EndToEnd.Tests.Distributed;

[Collection(nameof(SharedServices))]
[Trait("Speed", "Slow")]
public sealed class OverTheBusTests(SharedServices services) : IAsyncLifetime
{
    private readonly Workspace user = SharedServices.NewUser();

    private string OnServer => $"--server {services.Url}";

    public async ValueTask InitializeAsync()
    {
        Deployment.IsNeeded();
        await services.Stack.UpAsync();
    }

    public ValueTask DisposeAsync()
    {
        user.Dispose();
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task A_run_over_the_bus_gives_the_files_of_the_embedded_run()
    {
        await user.RunAsync($"run {TinyDay} --out embedded");
        await user.RunAsync($"run {TinyDay} --out remote {OnServer}");

        Assert.All(
            ["schedule.csv", "intervals.csv", "reserve.csv", "security.csv", "prices.csv"],
            file => Assert.Equal(File.ReadAllText(user[$"embedded/{file}"]), File.ReadAllText(user[$"remote/{file}"])));
        Assert.Contains("no forecast for 2031-01-01", (await user.RunAsync($"run tiny --date 2031-01-01 {OnServer}", exitCode: 2)).Errors);
    }

    [Fact]
    public async Task A_rerun_troubles_only_the_stages_downstream_and_they_share_one_trace()
    {
        var parent = await services.EndOfAsync(await services.SubmitAsync());

        await services.Stack.RunAsync("stop", "mtdp");
        var ofForecast = await RerunAsync(parent, StageNames.Forecast);
        await services.Stack.RunAsync("stop", "forecast", "reserve");
        var ofCommitment = await RerunAsync(parent, StageNames.Commitment);

        Assert.Equal([1, 1, 0, 1, 1], ofForecast.Stages.Select(stage => stage.Attempts));
        Assert.Equal([0, 0, 0, 1, 1], ofCommitment.Stages.Select(stage => stage.Attempts));
        Assert.True(ofForecast.Published && ofCommitment.Published);
        foreach (var service in new[] { "coordinator", "forecast", "reserve", "commitment", "verification" })
        {
            var lines = services.Stack.LogOf(service)
                .Select(line => JsonNode.Parse(line)).Where(line => (string)line["RunId"] == ofForecast.Id);
            Assert.Equal([ofForecast.TraceParent.Split('-')[1]], lines.Select(line => (string)line["@tr"]).Distinct());
        }
    }

    [Fact]
    public async Task Cancelling_stops_a_running_solve()
    {
        using var command = user.Start($"{EndlessRun} {OnServer}");
        await Eventually.TrueAsync(() => command.Errors.Contains("commitment: started"));
        var endless = (await services.Runs.ListAsync(new())).Runs[0];
        await services.UntilAsync(endless, run => run.Stage(StageNames.Commitment).Progress is not null);

        await user.RunAsync($"cancel {endless.Id} {OnServer}");

        // There is one worker, so the next run can end only if the solve has.
        await command.ExitsAsync(130);
        Assert.True((await services.EndOfAsync(await services.SubmitAsync())).Published);
        Assert.Contains(services.Stack.LogOf("commitment"), line => line.Contains(endless.Id) && line.Contains("Released"));
    }

    [Fact]
    public async Task Minimum_times_and_ramps_hold_across_each_midnight_of_chained_days()
    {
        string[] days = ["2024-06-20", "2024-06-21", "2024-06-22"];
        var after = "";
        foreach (var day in days)
        {
            await user.RunAsync($"run tiny --date {day} --out {day} {GivenReserve} --gap 0 {OnServer}{after}");
            after = $" --after {(await services.Runs.ListAsync(new())).Runs[0].Id}";
        }

        await user.RunAsync($"run tiny --date {days[1]} --out unchained {GivenReserve} --gap 0 {OnServer}");

        Assert.Empty(Breaches(days));
        Assert.Equal(["minimum time", "ramp"], Breaches(days[0], "unchained").Distinct().Order());
    }

    [Fact]
    public async Task Each_stage_has_a_durable_quorum_queue()
    {
        await using var tap = await services.TapAsync();

        await Assert.AllAsync(StageNames.All, tap.DeclareAsQuorumAsync);
    }

    private async Task<Run> RerunAsync(Run parent, string stage) =>
        await services.EndOfAsync(await services.Runs.RerunAsync(new RerunRequest { RunId = parent.Id, Stage = stage }));

    // Worked out from the files alone, joined end to end, with the tiny case's limits.
    private IEnumerable<string> Breaches(params string[] resultFolders)
    {
        var rows = resultFolders.SelectMany(folder => File.ReadLines(user[$"{folder}/schedule.csv"]))
            .Select(line => line.Split(',')).ToLookup(row => row[1]);
        foreach (var (unit, rampMw, upH, downH) in new[] { ("A", 60, 4, 4), ("B", 60, 4, 4), ("C", 60, 4, 4), ("Peaker", 600, 6, 2) })
        {
            var hours = rows[unit].Select(
                row => (On: row[2] == "1", AboveMin: Math.Max(double.Parse(row[3], CultureInfo.InvariantCulture) - 40, 0))).ToList();
            int? spellStart = null;
            for (var hour = 1; hour < hours.Count; hour++)
            {
                if (Math.Abs(hours[hour].AboveMin - hours[hour - 1].AboveMin) > rampMw + 0.01)
                {
                    yield return "ramp";
                }

                if (hours[hour].On != hours[hour - 1].On)
                {
                    if (hour - spellStart < (hours[hour].On ? downH : upH))
                    {
                        yield return "minimum time";
                    }

                    spellStart = hour;
                }
            }
        }
    }
}
