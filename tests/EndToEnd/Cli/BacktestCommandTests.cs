namespace Headroom.EndToEnd.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class BacktestCommandTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task A_range_of_days_is_sized_and_replayed_and_a_later_result_replaces_it()
    {
        await user.RunAsync("init demo");
        File.WriteAllLines(
            user["imbalance.csv"],
            [
                "time,imbalance_mw,residual_mw",
                "2025-05-13T12:00Z,0,1",
                "2025-05-13T12:15Z,-5000,1",
                "2025-05-13T12:30Z,30,1",
                "2025-05-13T12:45Z,,1",
                "2025-05-13T13:00Z,-30,1",
            ]);

        var backtest = await user.RunAsync("reserve demo --date 2025-05-13 --to 2025-05-14 --imbalance imbalance.csv");

        Assert.Contains("25.0 % of 4 intervals breached", backtest.Output);
        Assert.Equal(0.25, (double)user.Summary()["reserve"]["replayed_breach_share"]);
        Assert.Equal(192, (int)user.Summary()["intervals"]["wind"]["variations"]);
        Assert.Equal([1 + 48, 1 + 3 * 48, 1 + 24], new[] { "reserve", "intervals", "backtest" }.Select(name => Lines(name).Length));
        var firstDay = Lines("intervals")[..(1 + 3 * 24)];

        var forecast = await user.RunAsync("forecast demo --date 2025-05-13");

        Assert.Contains("intervals are ready", forecast.Output);
        Assert.Equal(firstDay, Lines("intervals"));
        Assert.False(File.Exists(user["out/reserve.csv"]) || File.Exists(user["out/backtest.csv"]));

        var refused = await user.RunAsync("reserve demo --date 2025-05-10 --imbalance imbalance.csv", exitCode: 2);

        Assert.Contains("imbalance.csv: has no values from 2025-05-10", refused.Errors);
    }

    [Fact]
    public async Task A_history_of_imbalance_alone_is_sized_and_set_beside_its_rivals()
    {
        var times = File.ReadLines(user["tiny/history.csv"]).Skip(1).Select(line => line.Split(',')[0]).ToList();
        var random = new Random(1);
        File.WriteAllLines(user["tiny/history.csv"], ["time,imbalance_mw", .. times.Select(time => $"{time},{random.Next(-100, 61)}")]);

        var backtest = await user.RunAsync("reserve tiny --date 2024-06-17 --to 2024-06-19");

        // Evenly spread from 100 MW short to 60 MW long, with a limit of 10 MW: 5 % lie beyond 82 MW up and 42 MW down.
        var rivals = user.Rows("out/rivals.csv");
        Assert.Equal(["sized", "best_constant", "trailing_quantile"], rivals.Select(row => row["rule"]));
        Assert.InRange((double)user.Summary()["reserve"]["mean_up_mw"], 78, 95);
        Assert.InRange((double)user.Summary()["reserve"]["mean_down_mw"], 38, 55);
        Assert.Equal((double)user.Summary()["reserve"]["replayed_breach_share"], (double)user.Summary()["rivals"][0]["breach_share"], 1e-4);
        Assert.Contains("95 % interval", backtest.Output);
        Assert.Contains("The reserve that each rule needs", File.ReadAllText(user["out/report.html"]));

        var refused = await user.RunAsync($"reserve {Workspace.TinyDay} --reserve-method paper", exitCode: 2);

        Assert.Contains("column ace_mw", refused.Errors);
        Assert.Equal(3, (await user.RunsAsync()).Count);
    }

    [Fact]
    public async Task Check_names_the_columns_that_sizing_lacks()
    {
        File.WriteAllLines(user["tiny/history.csv"], ["time,ace_mw", "2024-06-19T00:00Z,1", "2024-06-19T00:15Z,2"]);

        var warned = await user.RunAsync("check tiny");
        user.SizeOperatingReserve();
        var refused = await user.RunAsync("check tiny", exitCode: 2);

        Assert.Contains("column reserve_up_mw: sizing needs", warned.Errors);
        Assert.Contains("imbalance_mw", warned.Errors);
        Assert.Contains("column load_mw: operating_reserve.confidence needs the measured load", refused.Errors);
    }

    private string[] Lines(string name) => File.ReadAllLines(user[$"out/{name}.csv"]);
}
