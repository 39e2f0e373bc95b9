using System.Globalization;

namespace Headroom.EndToEnd.Tests.Cli;

/// <summary>The tiny case with a cheap import that has a daily quota, and with unit A on a river.</summary>
[Trait("Speed", "Slow")]
public sealed class RealSystemCommandTests : IDisposable
{
    private const string Day = $"{Workspace.TinyDay} {Workspace.GivenReserve}";
    private const double RampMwPerH = 6;
    private const double InflowMw = 125;

    private readonly Workspace user = new();

    public RealSystemCommandTests()
    {
        File.WriteAllText(user["tiny/links.csv"], "id,from_bus,to_bus,min_mw,max_mw,price_per_mwh,ramp_mw_per_min,initial_mw\nX,,1,0,30,1,0.1,0\n");
        File.WriteAllText(user["tiny/reservoirs.csv"], $"id,energy_mwh,initial_mwh,final_mwh,inflow_mw\nLake,1000,500,300,{InflowMw}\n");
        File.WriteAllText(user["tiny/reserves.csv"], "id,direction\nfast,up\n");
        File.WriteAllText(user["tiny/reserve_offers.csv"], "product,resource,cost_per_mwh\nfast,generators,1\n");
        File.WriteAllText(user["tiny/rules.csv"], "id,rule,when,over,shortfall_cost\nquota,import(X) <= 400,,day,\ncover,reserve(fast) >= 10,,,\n");
        string[] reservoirs = ["reservoir", "Lake", "", "", ""];
        File.WriteAllLines(user["tiny/generators.csv"], File.ReadAllLines(user["tiny/generators.csv"]).Zip(reservoirs, (line, cell) => $"{line},{cell}"));
    }

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task Water_a_links_ramp_and_a_quota_hold_across_a_replan_and_midnight()
    {
        await user.RunAsync($"run {Day}");
        await user.RunAsync($"verify {Day} --schedule out/schedule.csv");
        await user.RunAsync($"replan {user.Summary()["run_id"]} --from {TinyCase.Date}T12:00 --out replanned");
        await user.RunAsync($"run tiny --date 2024-06-21 {Workspace.GivenReserve} --after {user.Summary("replanned")["run_id"]} --out next");

        List<double> importMw = [0, .. PowerMw("replanned", "X"), .. PowerMw("next", "X")];
        Assert.InRange(PowerMw("replanned", "X").Sum(), 350, 400.03);
        Assert.All(importMw.Zip(importMw.Skip(1)), step => Assert.InRange(step.Second - step.First, -RampMwPerH - 0.002, RampMwPerH + 0.002));
        Assert.Equal(500 + (24 * InflowMw) - PowerMw("replanned", "A").Sum(), LevelsMwh("replanned")[^1], 0.03);
        Assert.Equal(LevelsMwh("replanned")[^1] + InflowMw - PowerMw("next", "A")[0], LevelsMwh("next")[0], 0.003);
        Assert.Equal(24 * 10, user.Rows("replanned/awards.csv").Sum(row => Number(row["mw"])), 0.1);
    }

    [Fact]
    public async Task A_rule_that_cannot_hold_is_named_and_with_a_price_it_is_conceded()
    {
        File.AppendAllText(user["tiny/rules.csv"], "crowd,on(generators) >= 5,hour = 23,,\n");

        var refused = (await user.RunAsync($"run {Day}", exitCode: 3)).Output;
        user.Edit("tiny/rules.csv", "hour = 23,,", "hour = 23,,9000");
        await user.RunAsync($"run {Day}");

        Assert.Contains("Operator's rule (crowd)", refused);
        Assert.Contains("shortfall_cost", refused);
        Assert.Equal(9000, (double)user.Summary()["cost"]["rule_shortfalls"], 0.01);
        Assert.StartsWith("The rule 'crowd' falls short by up to 1", (string)Assert.Single(user.Summary()["concessions"].AsArray()));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private List<double> PowerMw(string folder, string id) =>
        [.. user.Rows($"{folder}/schedule.csv").Where(row => row["resource"] == id).Select(row => Number(row["power_mw"]))];

    private List<double> LevelsMwh(string folder) => [.. user.Rows($"{folder}/levels.csv").Select(row => Number(row["level_mwh"]))];
}
