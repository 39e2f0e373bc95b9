namespace Headroom.EndToEnd.Tests.Cli;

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

    private string[] Lines(string name) => File.ReadAllLines(user[$"out/{name}.csv"]);
}
