using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.EndToEnd.Tests.Dashboard;

[Trait("Speed", "Slow")]
public class AdviceAndCostTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task One_button_follows_advice_that_changes_both_the_case_and_the_settings()
    {
        await using var site = await Site.StartAsync();
        await using var user = await chromium.VisitAsync(site.Url);
        Edit(site, "case.json", "\"max_rocof_hz_per_s\": 3", "\"max_rocof_hz_per_s\": 0.5");
        var impossible = await site.RunAsync(reserveMw: 3000);

        await user.SignInAsync(Site.Operator, $"/runs/{impossible.Id}");
        var advice = await user.TextAsync(".suggestions");
        await user.ClickAsync($"Shortfalls: {(await site.Runs.ResultAsync(impossible.Id)).Commitment.Shortfalls.Count}");
        await user.CheckAccessAsync();
        await user.FollowAsync("Rerun as advised");

        Assert.Matches("(?s)Raise “RoCoF limit .Hz/s.” to [0-9.]+ .*“Given reserve up .MW.” to [0-9]+ .*2 changes go together", advice);
        await user.SeeAsync("#verdict", "verified and secure");
        Assert.Empty(user.Faults);
    }

    [Fact]
    public async Task The_cost_of_frequency_security_is_told_apart_from_that_of_flows_after_a_trip()
    {
        await using var site = await Site.StartAsync();
        await using var user = await chromium.VisitAsync(site.Url);

        // The cheapest primary response stands behind a line that cannot carry all of it.
        await File.WriteAllTextAsync(site.Folder["case/network.m"], """
            mpc.baseMVA = 100;
            mpc.bus = [1 3 500 0 0 0 1 1 0 220 1 1.1 0.9; 2 1 0 0 0 0 1 1 0 220 1 1.1 0.9];
            mpc.branch = [1 2 0 0.1 0 100 0 0 0 0 1 -360 360];
            """);
        Edit(site, "flexible.csv", "F,1,", "F,2,");
        Edit(site, "case.json", "\"format\": 1,", "\"format\": 1, \"network\": \"network.m\",");
        var withoutFactor = await site.RunAsync();
        Edit(site, "case.json", "\"format\": 1,", "\"format\": 1, \"generator_outage_rating_factor\": 1,");
        var secure = await site.RunAsync();

        await user.SignInAsync(Site.Operator, $"/runs/{secure.Id}");
        await user.FollowAsync("Work out the cost of frequency security");

        Assert.True(secure.Figures.Cost > withoutFactor.Figures.Cost + 1);
        await user.SeeAsync("#security-cost", $"Of that, {Figures.Grouped(secure.Figures.Cost - withoutFactor.Figures.Cost)} comes from the limits on line flows");
        Assert.All((await site.Runs.ListAsync(new ListRunsRequest { ParentId = secure.Id })).Runs, rerun => Assert.False(rerun.Published));
    }

    private static void Edit(Site site, string file, string before, string after) =>
        File.WriteAllText(site.Folder[$"case/{file}"], File.ReadAllText(site.Folder[$"case/{file}"]).Replace(before, after));
}
