using Headroom.EndToEnd.Tests.Cli;

namespace Headroom.EndToEnd.Tests.Dashboard;

[Trait("Speed", "Slow")]
public class YesterdayTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task The_overview_shows_yesterday_as_it_went_once_its_history_has_arrived()
    {
        await using var site = await Site.StartDailyAsync();
        await using var user = await chromium.VisitAsync(site.Url);
        var planned = await site.InForceAsync();
        site.Clock.Advance(TimeSpan.FromHours(40));
        await user.SignInAsync(Site.Viewer);
        Assert.Empty((await user.TextAsync("#replay")).Trim());

        MeasuredTinyCase.AddFirstDay(site.Folder["case"]);

        await user.SeeAsync("#replay", "Yesterday, 2024-06-20, as it went");
        await user.SeeAsync("#replay", "only 23 of 24 periods were measured, and the day could not be kept secure in 1 of them");
        await user.ChartsDrawnAsync();
        await user.FollowAsync("The replay, period by period");
        await user.SeeAsync("#figures", "Load not served");
        Assert.Single((await site.Runs.ListAsync(new() { ParentId = planned.Id })).Runs);
        Assert.Equal(planned.Id, (await site.Runs.DayAsync(TinyCase.Date)).InForce.Id);
        Assert.Empty(user.Faults);
    }
}
