using Headroom.V1;

namespace Headroom.EndToEnd.Tests.Dashboard;

[Trait("Speed", "Slow")]
public class RangePageTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task A_range_is_stopped_resumed_compared_and_pruned_with_its_runs()
    {
        await using var site = await Site.StartAsync();
        await using var user = await chromium.VisitAsync(site.Url);
        var alone = (await site.RunAsync()).Spec;
        var spec = new RangeSpec { CaseId = alone.CaseId, Date = TinyCase.Date, To = "2024-06-21", Settings = alone.Settings };
        var solving = new TaskCompletionSource();
        site.Solver.Hold = solving.Task;
        var range = await site.Runs.StartRangeAsync(spec);
        Assert.Equal(range.Id, (await site.Runs.StartRangeAsync(spec)).Id);

        await user.SignInAsync(Site.Operator, "/ranges");
        await user.FollowAsync(range.Id);
        await user.FollowAsync("Stop");
        await user.SeeAsync("#range", "STOPPED");
        solving.SetResult();
        await user.FollowAsync("Resume");
        await user.SeeAsync("#range", "2 of 2 days are verified and secure.");
        var other = await site.Runs.StartRangeAsync(new(spec) { To = TinyCase.Date });
        await user.GoAsync($"/ranges/{other.Id}");
        await user.SeeAsync("#range", "1 of 1 days are verified and secure.");
        await user.GoAsync($"/ranges/{range.Id}");
        await user.FollowAsync("Compare the ranges");
        await user.SeeAsync("#comparison", "Over the 1 days that both have planned");
        await user.ChartsDrawnAsync();
        await user.CheckAccessAsync();
        await user.FollowAsync((await site.Runs.RangeAsync(range.Id)).Days[1].RunId);
        await user.SeeAsync("main", "The schedule is verified and secure.");
        Assert.Empty(user.Faults);

        site.Clock.Advance(TimeSpan.FromDays(2));
        await site.Runs.PruneAsync(new() { KeepDays = 3 });
        Assert.Equal(2, (await site.Runs.RangesAsync()).Ranges.Count);
        await site.Runs.PruneAsync(new() { KeepDays = 1 });
        Assert.Empty((await site.Runs.RangesAsync()).Ranges);
    }
}
